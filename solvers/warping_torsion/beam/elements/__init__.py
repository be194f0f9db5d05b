"""Mixed finite elements of high degree for any rigid-section member: curved, tapered or restrained.

The seven motions are continuous polynomials, and the resultants are unknowns of their own at the Gauss
points. A theory without shear deformation just has no shear compliance, so nothing locks, and elements of
very different lengths can stand side by side.
"""
