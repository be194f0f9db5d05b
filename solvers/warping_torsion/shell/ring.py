"""The profile unrolled into one line, and the ring of three-node pieces that a mesh lays along it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import Array
from ..profile.graph import Places, Profile
from .shapes import quadratic


class Unrolled:
    """A profile's branches laid end to end. A coordinate is the distance along this line.

    Attributes:
        edges: The profile's edges in order.
        first: (branches + 1,) where each branch begins in `edges`.
        reached: The coordinate at which each of those begins, and the end.
        bounds: (branches + 1,) the coordinate at which each branch begins.
        end_nodes: (branches, 2) each branch's first and last node of the profile.
        start, branch: For each edge of the profile, the coordinate of its start and its branch.
    """

    def __init__(self, profile: Profile) -> None:
        runs = profile.branches()
        counts = [len(edges) for _, edges in runs]
        self.profile = profile
        self.edges = np.concatenate([edges for _, edges in runs])
        self.first = np.cumsum([0, *counts])
        self.reached = np.append(0.0, np.cumsum(profile.lengths[self.edges]))
        self.bounds = self.reached[self.first]
        self.end_nodes = np.array([nodes[[0, -1]] for nodes, _ in runs])
        rank = np.argsort(self.edges)
        self.start, self.branch = self.reached[rank], np.repeat(np.arange(len(runs)), counts)[rank]

    def coordinate(self, places: Places) -> Array:
        """The coordinates of places."""
        return self.start[places.edge] + places.s * self.profile.lengths[places.edge]

    def places(self, coordinate: Array, branch: Array) -> Places:
        """The places at coordinates. The branch settles which wall is meant where two meet."""
        index = np.searchsorted(self.reached, coordinate, "right") - 1
        edge = self.edges[index.clip(self.first[branch], self.first[branch + 1] - 1)]
        return Places(edge, ((coordinate - self.start[edge]) / self.profile.lengths[edge]).clip(0, 1))


@dataclass(frozen=True, eq=False)
class Ring:
    """The nodes and elements of one cross-section of a mesh. Elements run the way their walls were drawn.

    Attributes:
        cuts: (elements + 1,) the coordinates of the elements' ends.
        patch: (elements,) the same number for neighbours over which stresses are smooth.
    """

    line: Unrolled
    cuts: Array
    patch: Array

    @cached_property
    def branch(self) -> Array:
        """(elements,) each element's branch."""
        return np.searchsorted(self.line.bounds, (self.cuts[:-1] + self.cuts[1:]) / 2) - 1

    @cached_property
    def branch_ends(self) -> Array:
        """(branches, 2) each branch's first and last element."""
        first = np.searchsorted(self.branch, np.arange(len(self.line.bounds)))
        return np.column_stack([first[:-1], first[1:] - 1])

    @cached_property
    def elements(self) -> Array:
        """(elements, 3) the nodes of each element: start, middle and end."""
        labels = 2 * np.arange(len(self.patch))[:, None] + np.arange(3)
        for side in (0, 1):
            labels[self.branch_ends[:, side], 2 * side] = -1 - self.line.end_nodes[:, side]
        _, first, inverse = np.unique(labels.ravel(), return_index=True, return_inverse=True)
        return np.argsort(np.argsort(first))[inverse].reshape(-1, 3)

    @cached_property
    def size(self) -> int:
        """The number of nodes."""
        return int(self.elements.max()) + 1

    @cached_property
    def slots(self) -> Array:
        """(nodes,) a place of each node in the flattened `elements`; not in bracing if there is another."""
        order = np.argsort(np.repeat(self.bracing, 3), kind="stable")
        return order[np.unique(self.elements.ravel()[order], return_index=True)[1]]

    @cached_property
    def places(self) -> Places:
        """Where the nodes lie on the profile."""
        every = self.places_at(np.array([-1.0, 0.0, 1.0]))
        return Places(every.edge[self.slots], every.s[self.slots])

    @cached_property
    def edge(self) -> Array:
        """(elements,) an edge of the profile that has each element's wall properties."""
        return self.places_at(np.zeros(1)).edge

    @cached_property
    def bracing(self) -> Array:
        """(elements,) True where the wall carries only shear."""
        return self.line.profile.shear_only[self.edge]

    @cached_property
    def joined(self) -> tuple[Array, Array]:
        """The elements, bracing aside, that start where walls meet; and those that end there."""
        meets = (self.line.profile.degree[self.line.end_nodes] > 1) & ~self.bracing[self.branch_ends]
        return self.branch_ends[meets[:, 0], 0], self.branch_ends[meets[:, 1], 1]

    @cached_property
    def carriers(self) -> Array:
        """(nodes, nodes): the share of each node's load and mass that each node carries.

        Bracing has no stiffness out of its plane, and passes them to its two ends.
        """
        shares = np.eye(self.size)
        for branch in np.unique(self.branch[self.bracing]):
            first, last = self.branch_ends[branch]
            cuts, nodes = self.cuts[first : last + 2], self.elements[first : last + 1]
            way = (cuts[:-1, None] + np.outer(np.diff(cuts), [0.0, 0.5, 1.0]) - cuts[0]) / np.ptp(cuts)
            shares[nodes] = 0.0
            shares[nodes, nodes[0, 0]], shares[nodes, nodes[-1, 2]] = 1 - way, way
        return shares

    def places_at(self, points: Array) -> Places:
        """The places of the same reference points, from −1 to 1, in every element in turn."""
        coordinates = self.cuts[:-1, None] + np.diff(self.cuts)[:, None] * (points + 1) / 2
        return self.line.places(coordinates.ravel(), np.repeat(self.branch, len(points)))

    def locate(self, places: Places) -> tuple[Array, Array]:
        """The element of each place, and the (places, 3) shape functions there."""
        coordinate = self.line.coordinate(places)
        first, last = self.branch_ends[self.line.branch[places.edge]].T
        element = (np.searchsorted(self.cuts, coordinate, "right") - 1).clip(first, last)
        way = (coordinate - self.cuts[element]) / np.diff(self.cuts)[element]
        return element, quadratic(2 * way - 1)

    def at_nodes(self, at_profile_nodes: Array) -> Array:
        """Lumped values, such as rib areas, moved from the profile's corners to the ring's nodes."""
        values = np.zeros(self.size)
        for side in (0, 1):
            nodes = self.elements[self.branch_ends[:, side], 2 * side]
            values[nodes] = at_profile_nodes[self.line.end_nodes[:, side]]
        return values

    def gather(self, values: Array) -> Array:
        """Add up (elements, 3, ...) values at the nodes."""
        total = np.zeros((self.size, *values.shape[2:]))
        np.add.at(total, self.elements, values)
        return total
