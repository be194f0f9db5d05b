"""Runs in the peers' own environment: reads one job as JSON, and prints its best time and its J and Cw."""

import json
import sys
import time


def sectalix_job(kind, walls):
    import sectalix

    def job():
        segments = [sectalix.Segment(sectalix.Node(*a), sectalix.Node(*b), t) for a, b, t in walls]
        section = getattr(sectalix, kind)(segments)
        torsion = section.torsion_properties()
        return torsion.J, torsion.Cw, section.properties  # the shear center is part of `torsion`

    return job


def sectionproperties_job(loops, mesh_area):
    from sectionproperties.analysis import Section
    from sectionproperties.pre import Geometry
    from shapely import Polygon

    def job():
        section = Section(Geometry(Polygon(loops[0], loops[1:])).create_mesh(mesh_sizes=mesh_area))
        section.calculate_geometric_properties()
        section.calculate_warping_properties()
        return section.get_j(), section.get_gamma()

    return job


def main():
    """Repeat the job up to 200 times, within about two seconds."""
    order = json.load(sys.stdin)
    job = {"sectalix": sectalix_job, "sectionproperties": sectionproperties_job}[order.pop("peer")](**order)
    times = []
    while len(times) < 200 and sum(times) < 2:
        start = time.perf_counter()
        J, Cw, *_ = job()
        times.append(time.perf_counter() - start)
    print(json.dumps({"seconds": min(times), "J": J, "Cw": Cw}))


if __name__ == "__main__":
    main()
