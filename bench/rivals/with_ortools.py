"""OR-Tools' routing solver with guided local search, on optional nodes and a limit on distance."""

import random

import numpy as np
from ortools.constraint_solver import pywrapcp, routing_enums_pb2


def prepare(task):
    # This search takes no seed, but the order of the nodes steers it.
    nodes = random.Random(task.seed).sample(range(task.size), task.size)
    starts, ends = ([nodes.index(node)] * task.vehicles for node in (task.start, task.end))
    manager = pywrapcp.RoutingIndexManager(task.size, task.vehicles, starts, ends)
    model = pywrapcp.RoutingModel(manager)
    distance = model.RegisterTransitMatrix(task.distances[np.ix_(nodes, nodes)].tolist())
    model.SetArcCostEvaluatorOfAllVehicles(distance)
    model.AddDimension(distance, 0, task.budget, True, "distance")
    prizes = task.prizes()
    for place, node in enumerate(nodes):
        if node not in (task.start, task.end):
            model.AddDisjunction([manager.NodeToIndex(place)], prizes[node])

    settings = pywrapcp.DefaultRoutingSearchParameters()
    settings.first_solution_strategy = routing_enums_pb2.FirstSolutionStrategy.PATH_CHEAPEST_ARC
    settings.local_search_metaheuristic = (
        routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    )
    settings.time_limit.FromMilliseconds(round(1000 * task.time_limit))
    model.CloseModelWithParameters(settings)

    def stops(solution, index):
        while not model.IsEnd(index := solution.Value(model.NextVar(index))):
            yield nodes[manager.IndexToNode(index)]

    def solve():
        solution = model.SolveWithParameters(settings)
        if solution is None:
            return None
        return [task.route(list(stops(solution, model.Start(v)))) for v in range(task.vehicles)]

    return solve
