package kindred.internal.time;

import kindred.internal.limiter.Limiter;

/** The default limiter, and its view of the step. */
record Limiting(Limiter limiter, StepInParts step) {}
