"""PyVRP with its default settings, on optional clients and a limit on distance."""

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime


def prepare(task):
    prizes = task.prizes()
    depots = list(dict.fromkeys([task.start, task.end]))
    fleet = pyvrp.VehicleType(task.vehicles, end_depot=len(depots) - 1, max_distance=task.budget)
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in range(task.size)],
        clients=[pyvrp.Client(node, prize=prizes[node], required=False) for node in task.targets],
        depots=[pyvrp.Depot(node) for node in depots],
        vehicle_types=[fleet],
        distance_matrices=[task.distances],
        duration_matrices=[np.zeros_like(task.distances)],
    )

    def solve():
        best = pyvrp.solve(data, MaxRuntime(task.time_limit), task.seed, collect_stats=False).best
        if not best.is_feasible():
            return None
        return [
            task.route([task.targets[visit.idx] for visit in route if visit.is_client()])
            for route in best.routes()
        ]

    return solve
