"""Files to an instance, whether they are of a routing format or are a planner's tables."""
