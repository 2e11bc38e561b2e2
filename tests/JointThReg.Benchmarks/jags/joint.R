# The data and a start for joint.jags, and the way from its draws to the names and units of docs/model.md.
# args[1] is a case's name below, or an R file that gives such a list; `limit` censors the second marker. args[2] is the seed.
library(survival)
p <- pbcseq
case <- switch(args[1],
  bili = list(x = cbind(log(p$bili)), quadratic = 0, Z = cbind(p$age), limit = NA),
  "bili-albumin" = list(x = cbind(log(p$bili), p$albumin), quadratic = c(1, 0), Z = cbind(p$age), limit = NA),
  source(args[1])$value)

first <- !duplicated(p$id)
x <- case$x; Q <- ncol(x)
low <- if (is.na(case$limit)) integer() else which(x[, Q] < case$limit)
x[low, Q] <- case$limit
centre <- colMeans(x); spread <- apply(x, 2, sd); x <- scale(x)
tau <- sqrt(mean(p$day^2)); Tbar <- mean(p$futime[first]); event <- p$status[first] == 2
Z <- scale(case$Z[first, , drop = FALSE]); C <- ncol(Z)
limit <- (case$limit - centre[Q]) / spread[Q]
data <- list(Q = Q, K = 3, N = sum(first), J = nrow(p), J2 = (Q - 1) * nrow(p), C = C, Z = Z[, , drop = FALSE],
  id = match(p$id, p$id[first]), t = p$day / tau, quadratic = case$quadratic, x1 = x[, 1],
  M = length(low), T = p$futime[first] / Tbar, E = sum(event), hit = which(event), cen = which(!event),
  zero1 = rep(0, sum(event)), zero2 = rep(0, sum(!event)))
set.seed(as.integer(args[2]))
inits <- list(.RNG.name = "base::Mersenne-Twister", .RNG.seed = as.integer(args[2]), logkappa = runif(1, 0, 1),
  delta1 = runif(1, 0.5, 1.5), alpha = rnorm(3 * Q + C, 0, 0.2), delta = rnorm(3 * Q + C, 0, 0.2),
  a = runif(1, 2, 20), b = runif(1, 2, 20), gamma = runif(Q, -2, 0), Psi = runif(Q, 0.4, 1.2),
  sigma = matrix(runif(2 * Q, 0.4, 1.2), Q, 2))
if (Q == 2) data$x2 <- replace(x[, 2], low, NA)
if (length(low)) {
  data <- c(data, list(low = low, limit = limit, above = rep(0, length(low))))
  inits$x2 <- replace(rep(NA, nrow(p)), low, limit - 0.1)
}
watch <- c("beta", "sigma", "Omega", "gamma", "Psi", "a", "b", "logkappa", "alpha", "eta1", "eta")

# s has, for each watched node, an array by its indices, the draw and one chain.
inUserUnits <- function(s) {
  out <- list()
  for (q in 1:Q) {
    for (k in 1:(2 + case$quadratic[q]))
      out[[sprintf("beta[%d,%d]", q, k)]] <- s$beta[q, k, , 1] * spread[q] / tau^(k - 1) + (k == 1) * centre[q]
    for (k in 1:2) out[[sprintf("sigma[%d,%d]", q, k)]] <- s$sigma[q, k, , 1] * spread[q] / tau^(k - 1)
    out[[sprintf("Omega[%d,1,2]", q)]] <- s$Omega[q, , 1]
    out[[sprintf("gamma[%d]", q)]] <- s$gamma[q, , 1] + 2 * log(spread[q])
    out[[sprintf("Psi[%d]", q)]] <- s$Psi[q, , 1]
  }
  if (Q == 2) { out[["a[1]"]] <- c(s$a); out[["b[1]"]] <- c(s$b) }
  unscale <- function(name, intercept, slopes, factor) {
    at <- 3 * Q + 1:C
    slopes[at, ] <- slopes[at, ] / attr(Z, "scaled:scale")
    all <- rbind(intercept - colSums(slopes[at, , drop = FALSE] * attr(Z, "scaled:center")), slopes) * factor
    setNames(asplit(all, 1), sprintf("%s[%d]", name, seq_len(nrow(all))))
  }
  out <- c(out, unscale("alpha", c(s$logkappa) + log(Tbar) / 2, s$alpha[, , 1], 1),
    unscale("eta", c(s$eta1), s$eta[, , 1], 1 / sqrt(Tbar)))
  sapply(out, c)
}
