"""PyVRP with its default settings, on optional clients and a limit on distance or on time."""

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime


def times(task, node):
    if not task.windows:
        return {}
    window = task.windows[node]
    return {"tw_early": window["opens"], "tw_late": window["closes"]}


def client(task, node, prize):
    service = task.windows[node]["service"] if task.windows else 0
    return pyvrp.Client(node, prize=prize, required=False, service_duration=service, **times(task, node))


def prepare(task):
    prizes = task.prizes()
    depots = list(dict.fromkeys([task.start, task.end]))
    limits = times(task, task.start) or {"max_distance": task.budget}
    fleet = pyvrp.VehicleType(task.vehicles, end_depot=len(depots) - 1, **limits)
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in range(task.size)],
        clients=[client(task, node, prizes[node]) for node in task.targets],
        depots=[pyvrp.Depot(node) for node in depots],
        vehicle_types=[fleet],
        distance_matrices=[task.distances],
        duration_matrices=[task.distances if task.windows else np.zeros_like(task.distances)],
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
