"""A request in the integers that the rivals need."""

import math

import numpy as np

STEPS_PER_UNIT = 10_000
# Both rivals minimise distance plus lost prizes, and do far worse without the distance.
LEGS_PER_MEAN_PRIZE = 100


class Task:
    def __init__(self, request):
        self.start, self.end = request["start"], request["end"]
        self.vehicles = request["vehicles"]
        self.time_limit, self.seed = request.get("timeLimit"), request.get("seed")
        self.scores = np.array(request["scores"], dtype=float)
        self.size = len(self.scores)
        self.targets = [node for node in range(self.size) if node not in (self.start, self.end)]

        exact = np.fromfile(request["distances"]).reshape(self.size, self.size)
        whole = (s for s in (1, 10, 100) if np.abs(exact * s - (exact * s).round()).max() < 1e-9)
        scale = next(whole, STEPS_PER_UNIT)
        # Costs round up and the budget down, so that a plan which fits here fits the original.
        self.distances = np.ceil(exact * scale - 1e-9).astype(np.int64)
        self.budget = request["budget"] and math.floor(request["budget"] * scale)
        self.windows = [
            {key: round(time * scale) for key, time in window.items()}
            for window in request.get("windows", [])
        ]

    def prizes(self):
        nearest_leg = max(1, np.partition(self.distances, 1)[:, 1].mean())
        worth = LEGS_PER_MEAN_PRIZE * nearest_leg / self.scores[self.targets].mean()
        return [round(score * worth) for score in self.scores]

    def route(self, stops):
        return [self.start, *stops, self.end] if stops else []
