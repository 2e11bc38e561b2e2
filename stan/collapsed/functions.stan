#include functions/common.stan

#include functions/interval.stan

#include functions/entry.stan

#include functions/batched.stan

#include functions/population.stan

#include functions/joint.stan

#include functions/coefficients.stan

#include functions/variances.stan

#include functions/residuals.stan

#include functions/visits.stan

#include functions/effects.stan

#include functions/event.stan
