# An independent posterior from JAGS of log bilirubin and age in PBC with --robust, in the names and units of docs/model.md.
# Usage: Rscript robust.R SEED ITERATIONS OUT.rds [WARMUP]   (one chain; summarise.R pools chains)
# The tests' pbc-bili-robust.csv pools seed 1 with 2300 iterations and seed 2 with 1150.
suppressMessages({ library(rjags); library(survival) })
args <- commandArgs(TRUE)
here <- dirname(sub("--file=", "", grep("--file=", commandArgs(), value = TRUE)))
seed <- as.integer(args[1])
warmup <- if (length(args) > 3) as.integer(args[4]) else 200

p <- pbcseq[order(-ave(pbcseq$day, pbcseq$id, FUN = length), pbcseq$id, pbcseq$day), ]
first <- !duplicated(p$id)
at <- cbind(cumsum(first), ave(p$day, p$id, FUN = seq_along)) # subject and visit
N <- sum(first); J <- max(at[, 2])
x <- scale(log(p$bili)); Z <- scale(p$age[first])
unit <- sqrt(mean(p$day^2)); Tbar <- mean(p$futime[first]); event <- p$status[first] == 2
gap <- ifelse(first, 0, c(0, diff(p$day))); medianGap <- median(gap[gap > 0])
wide <- function(values) replace(matrix(0, N, J), at, values)
nothingYet <- cbind(0, matrix(NA, N, J))
data <- list(N = N, J = J, n = tabulate(at[, 1]), m = tabulate(at[, 2]), gap = wide(gap / medianGap),
  column = array(c(wide(1), wide(p$day / unit), wide(x)), c(N, J, 3)),
  known = nothingYet, state = array(nothingYet, c(N, J + 1, 3)), left = c(1, 1, 2, 1, 2, 3), right = c(1, 2, 2, 3, 3, 3),
  Z = c(Z), T = p$futime[first] / Tbar, hit = which(event), censored = which(!event),
  zero = 0, zeroMarker = rep(0, N), zeroEvent = rep(0, N))
set.seed(seed)
inits <- list(.RNG.name = "base::Mersenne-Twister", .RNG.seed = seed, beta = rnorm(2, 0, 0.3), sigma = runif(2, 0.4, 1.2),
  Psi = runif(1, 0.4, 1.2), half = runif(3, 0.3, 0.7), logRange = rnorm(1), odds = rnorm(1), change = runif(1, -3, -1),
  raw = rnorm(11, 0, 0.2), angle = runif(1, -1, 1))
model <- jags.model(file.path(here, "robust.jags"), data, inits, n.adapt = warmup %/% 2, quiet = TRUE)
update(model, warmup - warmup %/% 2, progress.bar = "none")
warmed <- proc.time()[["user.self"]]
watch <- c("beta", "sigma", "Omega", "gamma", "Psi", "share", "logRange", "Rho", "logkappa", "alpha", "delta", "eta1", "eta")
s <- lapply(jags.samples(model, watch, as.integer(args[2]), progress.bar = "none"), function(node) t(matrix(node, dim(node)[1])))
seconds <- proc.time()[["user.self"]]

named <- function(format, values) `colnames<-`(values, sprintf(format, seq_len(ncol(values))))
perTime <- diag(attr(x, "scaled:scale") / c(1, unit))
unscale <- function(intercept, slopes) {
  slopes[, 4] <- slopes[, 4] / attr(Z, "scaled:scale")
  slopes[, 5] <- slopes[, 5] * sign(s$delta[, 5]) # the frailty is reported with delta >= 0
  cbind(intercept - slopes[, 4] * attr(Z, "scaled:center"), slopes)
}
draws <- cbind(named("beta[1,%d]", sweep(s$beta %*% perTime, 2, c(attr(x, "scaled:center"), 0), "+")),
  named("sigma[1,%d]", s$sigma %*% perTime), named("Omega[%d,1,2]", s$Omega),
  named("gamma[%d]", s$gamma + 2 * log(attr(x, "scaled:scale"))), named("Psi[%d]", s$Psi),
  named("serial_share[%d]", s$share), named("serial_range[%d]", medianGap * exp(s$logRange)), named("Rho[%d,3]", s$Rho),
  named("alpha[%d]", unscale(s$logkappa + log(Tbar) / 2, s$alpha)), named("eta[%d]", unscale(s$eta1, s$eta) / sqrt(Tbar)))
saveRDS(list(draws = draws, seconds = seconds), args[3])
cat(seconds - warmed, "\n") # CPU seconds without the warm-up
