# rstanarm's joint model, with its default priors, on the PBC example's two markers and their trajectories.
# It is a simpler model than ours: a proportional hazard in each marker's current value and age, and one residual SD for each marker.
# Usage: Rscript stan_jm.R ITERATIONS CHAIN.rds...   (half are warm-up; summarise.R pools chains)
suppressMessages({ library(rstanarm); library(survival) })
args <- commandArgs(TRUE)
visits <- transform(pbcseq, decade = day / 3652.5, logBili = log(bili), end = futime / 3652.5, death = as.integer(status == 2))
# The variational fit that gives its default start fails on these data.
for (seed in seq_along(args[-1])) {
  seconds <- system.time(fit <- stan_jm(
    list(logBili ~ poly(decade, 2) + (decade | id), albumin ~ decade + (decade | id)), visits,
    Surv(end, death) ~ age, visits[!duplicated(visits$id), ],
    time_var = "decade", init = "random", init_r = 0.5, chains = 1, iter = as.integer(args[1]), seed = seed, refresh = 0))
  draws <- as.matrix(fit)
  draws <- draws[, !startsWith(colnames(draws), "b[")]
  colnames(draws) <- make.names(colnames(draws))
  saveRDS(list(draws = draws, seconds = sum(seconds[c("user.self", "sys.self")])), args[1 + seed])
}
