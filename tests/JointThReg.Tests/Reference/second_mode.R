# The PBC model with bilirubin alone has two modes. This computes its literal log likelihood by quadrature, sharing
# nothing with jthr, along the line through their centres. Usage: Rscript second_mode.R
# The order is that of summary.csv: beta (2), sigma (2), Omega, gamma, Psi, alpha (5), eta (5).
main <- c(0.5024, 0.0005472, 1.002, 0.0005296, 0.5433, -2.454, 0.8627, 4.953, -0.2518, -0.4481, 0.4762, -0.008303, 0.0105, -0.006642, -0.005347, -0.02098, -0.0007999)
second <- c(0.5057, 0.0005087, 0.9974, 0.0004956, 0.486, -2.337, 0.8783, 6.163, -0.5203, -0.05193, -0.5324, -0.02864, -0.03598, 0.002906, -0.01706, 0.01417, -3.464e-05)

nodes <- as.matrix(expand.grid(seq(-4.5, 4.5, 0.3), seq(-4.5, 4.5, 0.3)))
weights <- proportions(exp(-rowSums(nodes^2) / 2))

# One subject, given its standardised log variance, with the two random effects summed over the nodes.
likelihood <- function(score, subject, p) {
  prior <- outer(p[3:4], p[3:4]) * matrix(c(1, p[5], p[5], 1), 2)
  variance <- exp(p[6] + p[7] * score)
  Z <- cbind(1, subject$day)
  residual <- log(subject$bili) - Z %*% p[1:2]
  V <- Z %*% prior %*% t(Z) + diag(variance, nrow(Z))
  markers <- exp(-(determinant(V)$modulus + sum(residual * solve(V, residual))) / 2)
  C <- solve(solve(prior) + crossprod(Z) / variance, tol = 0)
  b <- sweep(nodes %*% chol(C), 2, C %*% crossprod(Z, residual) / variance, "+")
  W <- cbind(1, b[, 1] / p[3], b[, 2] / p[4], score, subject$age[1])
  y <- exp(W %*% p[8:12])
  z <- W %*% p[13:17]
  t <- subject$futime[1]
  event <- if (subject$status[1] == 2) y / sqrt(t^3) * exp(-(y + z * t)^2 / (2 * t)) else
    pnorm((y + z * t) / sqrt(t)) - exp(-2 * y * z + pnorm((z * t - y) / sqrt(t), log.p = TRUE))
  dnorm(score) * markers * sum(weights * event)
}

subjects <- split(survival::pbcseq, survival::pbcseq$id)
for (share in seq(0, 1.25, 0.25)) {
  p <- main + share * (second - main)
  total <- sum(sapply(subjects, function(s) log(sum(sapply(seq(-4.2, 4.2, 0.6), likelihood, s, p)))))
  cat(sprintf("alpha[4] %5.2f   log likelihood %.1f\n", p[11], total))
}
