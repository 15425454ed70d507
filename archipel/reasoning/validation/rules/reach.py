"""Finds cycles and ancestors in a hierarchy of any depth, without recursion or its closure.

One depth-first pass from the top (Tarjan's) merges each cycle into one component, and numbers
the components so that each has a higher number than all below it. Those numbers rule most pairs
out, a spanning tree proves most of the rest, and only what remains is searched.
"""

from collections.abc import Iterator, Mapping, Sequence

_FEW_PARENTS = 16


class Reach:
    def __init__(self, parents: Mapping[str, Sequence[str]]) -> None:
        self.cycles: list[list[str]] = []
        """The members of each group in which every node is above itself."""
        self._component: dict[str, int] = {}
        self._least: list[int] = []
        """The lowest number at or below each component."""
        self._above: list[list[int]] = []
        self._children: dict[str, list[str]] = {}
        for child, above in parents.items():
            for parent in above:
                self._children.setdefault(parent, []).append(child)
        roots = [node for node in self._children if not parents.get(node)]
        for node in (*roots, *self._children):
            if node not in self._component:
                self._descend(node)
        self._span()

    def joins(self, one: str, other: str) -> tuple[str, str] | None:
        """Returns two distinct nodes as (lower, upper) if one is above the other, else None."""
        first, second = self._component.get(one), self._component.get(other)
        if first is None or second is None:
            return None
        if first <= second:
            return (one, other) if self._reaches(first, second) else None
        return (other, one) if self._reaches(second, first) else None

    def implied(self, child: str, parents: Sequence[str]) -> Iterator[tuple[str, str]]:
        """Yields each parent that is above another, with that other. Cycles do not count."""
        own = self._component[child]
        ranked = sorted([(self._component[parent], parent) for parent in parents])
        ranked = [entry for entry in ranked if entry[0] != own]
        if len(ranked) > _FEW_PARENTS:
            yield from self._implied_by_walking(ranked)
            return
        for upper, parent in ranked:
            for lower, other in ranked:
                if lower == upper:
                    break
                if self._reaches(lower, upper):
                    yield parent, other
                    break

    def _implied_by_walking(self, ranked: list[tuple[int, str]]) -> Iterator[tuple[str, str]]:
        """Does the work of `implied` in one walk, which is cheaper for many parents."""
        reached: dict[int, str] = {}
        for start, parent in ranked:
            if start in reached:
                yield parent, reached[start]
                continue
            queue = [start]
            for component in queue:
                fresh = [upper for upper in self._above[component] if upper not in reached]
                reached |= dict.fromkeys(fresh, parent)
                queue += fresh

    def _reaches(self, lower: int, upper: int) -> bool:
        start, least, depth = self._start, self._least, self._depth
        first = start[upper]
        end = first + self._size[upper]
        if first <= start[lower] < end:
            return True
        floor, level = least[upper], depth[upper]
        if least[lower] < floor or depth[lower] <= level:
            return False
        stack, seen = [lower], set()
        while stack:
            for component in self._exits[stack.pop()]:
                if first <= start[component] < end:
                    return True
                is_possible = depth[component] > level and least[component] >= floor
                if is_possible and component < upper and component not in seen:
                    seen.add(component)
                    stack.append(component)
        return False

    def _span(self) -> None:
        """Hangs each component from its deepest parent, and gives each subtree a range."""
        count = len(self._above)
        self._depth = depth = [0] * count
        self._size = size = [1] * count
        self._start = start = [0] * count
        self._exits = list(self._above)
        """The parents at the nearest fork upward, where a path can leave the tree."""
        stems = [count] * count
        for lower in reversed(range(count)):
            if above := self._above[lower]:
                stems[lower] = stem = max(above, key=depth.__getitem__)
                depth[lower] = depth[stem] + 1
                if len(above) == 1:
                    self._exits[lower] = self._exits[stem]
        for lower, stem in enumerate(stems):
            if stem < count:
                size[stem] += size[lower]
        free = [0] * (count + 1)
        for lower in reversed(range(count)):
            start[lower] = free[stems[lower]]
            free[stems[lower]] += size[lower]
            free[lower] = start[lower] + 1

    def _descend(self, root: str) -> None:
        children, component = self._children, self._component
        unassigned = [root]
        position = {root: 0}
        lowest = {root: 0}
        path = [(root, iter(children[root]))]
        while path:
            node, rest = path[-1]
            for child in rest:
                if child in component:
                    continue
                if child in position:
                    lowest[node] = min(lowest[node], position[child])
                elif child not in children:
                    self._close([child])
                else:
                    position[child] = lowest[child] = len(unassigned)
                    unassigned.append(child)
                    path.append((child, iter(children[child])))
                    break
            else:
                path.pop()
                if lowest[node] == position[node]:
                    self._close(unassigned[position[node] :])
                    del unassigned[position[node] :]
                else:
                    parent = path[-1][0]
                    lowest[parent] = min(lowest[parent], lowest[node])

    def _close(self, members: list[str]) -> None:
        """Numbers a component, all of whose descendants have their numbers."""
        number, component = len(self._above), self._component
        for member in members:
            component[member] = number
        self._above.append([])
        self._least.append(number)
        if members[0] not in self._children:
            return
        below = {component[child] for member in members for child in self._children[member]}
        self._least[number] = min([self._least[lower] for lower in below])
        if number in below:
            self.cycles.append(members)
        for lower in below - {number}:
            self._above[lower].append(number)
