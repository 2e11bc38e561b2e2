# An independent posterior from JAGS of log bilirubin and age in PBC, with death and transplant as competing causes.
# Transplant, with 29 events, has the bilirubin intercept and age alone.
# Usage: Rscript causes.R SEED ITERATIONS OUT.rds [main]   (one chain; summarise.R pools chains)
# From no effects a chain can fall into the small second mode and stay for thousands of iterations; "main" starts it on the other side.
suppressMessages({ library(rjags); library(survival) })
args <- commandArgs(TRUE)
here <- dirname(sub("--file=", "", grep("--file=", commandArgs(), value = TRUE)))
first <- pbcseq[!duplicated(pbcseq$id), ]
x <- log(pbcseq$bili)
time_unit <- sqrt(mean(pbcseq$day^2))
event_unit <- mean(first$futime)
has <- rbind(c(1, 1, 1, 1), c(1, 0, 0, 1))
data <- list(N = nrow(first), V = nrow(pbcseq), id = match(pbcseq$id, first$id), x = as.vector(scale(x)), time = pbcseq$day / time_unit,
  age = as.vector(scale(first$age)), t = first$futime / event_unit, cause = match(first$status, c(2, 1), nomatch = 0),
  zero = matrix(0, nrow(first), 2), in_y0 = has, in_drift = has)
inits <- list(.RNG.name = "base::Mersenne-Twister", .RNG.seed = as.integer(args[1]), beta = c(0, 0.5), sigma = c(1, 0.5), gamma = -2.5, Psi = 1,
  log_kappa = c(1, 1), delta0 = c(0.3, 1), free_alpha = matrix(0, 2, 4), free_delta = matrix(0, 2, 4))
if (identical(args[4], "main")) inits$free_alpha[1, 2:3] <- c(-0.4, 0.4)
model <- jags.model(file.path(here, "causes.jags"), data, inits, n.adapt = 500, quiet = TRUE)
update(model, 500, progress.bar = "none")
raw <- as.matrix(coda.samples(model, c("beta", "sigma", "Omega", "gamma", "Psi", "log_kappa", "delta0", "alpha", "delta", "s"), as.integer(args[2]), progress.bar = "none"))

at <- function(...) raw[, sprintf(...)]
draws <- list("beta[1,1]" = mean(x) + sd(x) * at("beta[1]"), "beta[1,2]" = sd(x) * at("beta[2]") / time_unit,
  "sigma[1,1]" = sd(x) * at("sigma[1]"), "sigma[1,2]" = sd(x) * at("sigma[2]") / time_unit, "Omega[1,1,2]" = at("Omega"),
  "gamma[1]" = at("gamma") + 2 * log(sd(x)), "Psi[1]" = at("Psi"))
uncentred <- function(intercept, slopes) {
  slopes[, ncol(slopes)] <- slopes[, ncol(slopes)] / sd(first$age)
  cbind(intercept - slopes[, ncol(slopes)] * mean(first$age), slopes)
}
for (c in 1:2) {
  terms <- which(has[c, ] == 1)
  alpha <- uncentred(at("log_kappa[%d]", c) + 0.5 * log(event_unit), at("alpha[%d,%d]", c, terms))
  eta <- uncentred(at("delta0[%d]", c) - 1, at("delta[%d,%d]", c, terms) - at("alpha[%d,%d]", c, terms)) * at("s[%d]", c) / sqrt(event_unit)
  for (k in seq_len(ncol(alpha))) draws[sprintf(c("alpha[%d,%d]", "eta[%d,%d]"), c, k)] <- list(alpha[, k], eta[, k])
}
saveRDS(list(draws = do.call(cbind, draws), seconds = proc.time()[["user.self"]]), args[3])
