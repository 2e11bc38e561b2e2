# Writes cox.csv, for CoxTests, PowerCurveTests and CurvedCovariateTests. Run it in this folder.
library(survival)
visits <- read.csv("../../../examples/pbc/data.csv")
tight <- coxph.control(eps = 1e-12, toler.chol = 1e-14, iter.max = 50)
values <- c()
keep <- function(name, x) values <<- c(values, setNames(x, paste0(name, "[", seq_along(x), "]")))

# Death, with times in whole years: 140 events at 13 times.
first <- visits[!duplicated(visits$id), ]
first$year <- ceiling(first$futime / 365)
fit <- coxph(Surv(year, status == 2) ~ bili + albumin + age, first, control = tight)
keep("tied_coefficient", coef(fit))
keep("tied_survival", summary(survfit(fit, first[1:5, ]), times = 4)$surv)

# The landmark model at day 1826 for day 2922, fitted to the odd ids and predicting for the even ones.
last <- visits[visits$day <= 1826 & visits$futime > 1826, ]
last <- last[!duplicated(last$id, fromLast = TRUE), ]
fit <- coxph(Surv(pmin(futime, 2922), status == 2 & futime <= 2922) ~ log(bili) + albumin + age + sex,
  last[last$id %% 2 == 1, ], control = tight)
keep("landmark_survival", summary(survfit(fit, last[last$id %% 2 == 0, ]), times = 2922)$surv)

# A Cox model sees only the span of its columns, so any basis of the natural spline gives these.
fit <- coxph(Surv(futime, status == 2) ~ splines::ns(log(age), df = 3), first, control = tight)
keep("spline_knot", exp(quantile(log(first$age), 0:3 / 3)))
keep("spline_survival", summary(survfit(fit, data.frame(age = c(15, 35, 50, 65, 95))), times = 2000)$surv)

# 30, 52 and 85 of 100 replicates find an effect.
size <- c(100, 200, 400)
found <- c(30, 52, 85)
power <- glm(cbind(found, 100 - found) ~ 0 + sqrt(size), binomial("probit"), offset = rep(-qnorm(0.975), 3))
keep("size_for_90", ((qnorm(0.975) + qnorm(0.9)) / coef(power))^2)

write.csv(data.frame(name = names(values), value = sprintf("%.12g", values)), "cox.csv", row.names = FALSE, quote = FALSE)
