# Writes mixed_model.csv: nlme's maximum-likelihood fits of log bilirubin in examples/pbc. Run it from this folder.
library(nlme)
data <- read.csv("../../../examples/pbc/data.csv")
data <- transform(data, y = log(bili), t = day / 1000)
control <- lmeControl(msTol = 1e-14, tolerance = 1e-10, maxIter = 500, msMaxIter = 500, niterEM = 200)
rows <- lapply(1:3, function(random) {
  effects <- list(~ 1 | id, ~ t | id, ~ t + I(t^2) | id)[[random]]
  fit <- lme(y ~ t + I(t^2), data, effects, method = "ML", control = control)
  covariance <- unclass(getVarCov(fit))
  unit <- 1000^-(0:2)
  values <- c(
    log_likelihood = as.numeric(logLik(fit)), variance = fit$sigma^2,
    beta = unname(fixef(fit)) * unit, sigma = unname(sqrt(diag(covariance))) * unit[1:random],
    if (random > 1) c(omega = cov2cor(covariance)[1, 2])
  )
  # The second stage's predictors, for every tenth subject.
  spread <- log(tapply(residuals(fit), data$id, var))
  spread[is.na(spread)] <- mean(spread, na.rm = TRUE)
  terms <- scale(cbind(as.matrix(ranef(fit))[names(spread), , drop = FALSE], spread))
  shown <- seq(1, nrow(terms), 10)
  names <- outer(rownames(terms)[shown], seq_len(ncol(terms)), function(id, k) paste0("term:", id, ":", k))
  data.frame(random, quantity = c(names(values), names), value = signif(c(values, terms[shown, ]), 9))
})
write.csv(do.call(rbind, rows), "mixed_model.csv", row.names = FALSE, quote = FALSE)
