# Writes aalen_johansen.csv: the cumulative incidence of death and of transplant in PBC, with 95% intervals, from R's survival.
library(survival)
first <- pbcseq[!duplicated(pbcseq$id), ]
fit <- summary(survfit(Surv(futime, factor(status, c(0, 2, 1), c("censored", "death", "transplant"))) ~ 1, first), times = 365.25 * c(4, 7, 10))
rows <- lapply(2:3, function(k) data.frame(cause = fit$states[k], time = fit$time, estimate = fit$pstate[, k], lower = fit$lower[, k], upper = fit$upper[, k]))
write.csv(do.call(rbind, rows), "aalen_johansen.csv", row.names = FALSE)
