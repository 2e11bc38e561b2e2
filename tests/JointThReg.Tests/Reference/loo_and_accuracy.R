# Writes the synthetic inputs and R's values for PsisTests and AccuracyTests. Run it in this folder.
library(loo)
library(survival)
set.seed(1)

# Log likelihoods whose importance ratios have tails from light to far too heavy.
ll <- signif(sapply(c(0.02, 0.1, 0.3, 0.6, 1.2), function(s) -40 * s - s * (rnorm(400) + 0.5)^2), 7)
write.csv(ll, "loo_matrix.csv", row.names = FALSE)
expected <- do.call(rbind, lapply(c(400, 60), function(draws) {
  part <- ll[1:draws, ]
  l <- suppressWarnings(loo(part, r_eff = rep(1, ncol(ll))))
  w <- suppressWarnings(waic(part))
  reversed <- suppressWarnings(loo(part[, 5:1], r_eff = rep(1, ncol(ll))))
  data.frame(draws, subject = 1:5, l$pointwise[, c("elpd_loo", "p_loo")], k = l$diagnostics$pareto_k,
    w$pointwise[, c("elpd_waic", "p_waic")], se = l$estimates["elpd_loo", "SE"],
    se_diff = loo_compare(l, reversed)[2, "se_diff"])
}))
write.csv(expected, "loo_expected.csv", row.names = FALSE)

# Rounded, so that risks tie, and events tie with censorings and with the horizons.
x <- rnorm(150)
event <- ceiling(rexp(150, 0.12 * exp(x)))
censoring <- ceiling(rexp(150, 0.08))
d <- data.frame(time = pmin(event, censoring), event = +(event <= censoring), risk = round(0.02 + 0.96 * plogis(x + rnorm(150, 0, 0.5)), 2))
write.csv(d, "accuracy_data.csv", row.names = FALSE)
# Moving events a little earlier puts them before the censorings that they tie with.
followed <- with(survfit(Surv(time - 0.1 * event, 1 - event) ~ 1, d), stepfun(time, c(1, surv)))
write.csv(do.call(rbind, lapply(c(3, 7.5, 12), function(horizon) {
  case <- d$event == 1 & d$time <= horizon
  control <- d$time >= horizon & !case
  w <- (case | control) / followed(pmin(d$time, horizon) - 0.01)
  pairs <- outer(w[case], w[control])
  ordered <- outer(d$risk[case], d$risk[control], function(a, b) (a > b) + (a == b) / 2)
  fold <- (seq_len(nrow(d)) - 1) %% 4
  within <- pairs * outer(fold[case], fold[control], "==")
  observed <- 1 - summary(survfit(Surv(time, event) ~ 1, d), times = horizon)$surv
  slope <- coef(glm(case ~ qlogis(d$risk), quasibinomial, weights = w, control = list(epsilon = 1e-13)))[[2]]
  data.frame(horizon, auc = sum(pairs * ordered) / sum(pairs), brier = mean(w * (case - d$risk)^2), slope,
    observed, ratio = observed / mean(d$risk), auc_in_folds = sum(within * ordered) / sum(within))
})), "accuracy_expected.csv", row.names = FALSE)
