# Writes cohort_table.csv, the PBC cohort's first table by outcome and by sex. Run it from the root of a clone.
visits <- read.csv("examples/pbc/data.csv")
visits <- visits[order(visits$id, visits$day), ]
subjects <- visits[!duplicated(visits$id), ]
by_subject <- function(x, f) as.vector(tapply(x, visits$id, function(own) f(own[!is.na(own)])))
first <- function(x) by_subject(x, function(own) own[1])
outcome <- ifelse(subjects$status == 2, "event", "censored")

# Bilirubin is given a detection limit, and some subjects have no value of cholesterol.
limit <- 0.55
numbers <- list(
  age = subjects$age,
  bili.first = pmax(first(visits$bili), limit), bili.count = by_subject(visits$bili, length),
  chol.first = first(visits$chol), chol.count = by_subject(visits$chol, length),
  follow_up = subjects$futime / 365.25
)
categories <- list(
  sex = subjects$sex, trt = subjects$trt, outcome = outcome,
  bili.first = factor(ifelse(first(visits$bili) < limit, "below", "other"))
)
groups <- list(all = TRUE, event = outcome == "event", censored = outcome == "censored", f = subjects$sex == "f", m = subjects$sex == "m")

rows <- list()
for (group in names(groups)) {
  for (variable in names(numbers)) {
    x <- na.omit(numbers[[variable]][groups[[group]]])
    values <- c(length(x), mean(x), sd(x), quantile(x, names = FALSE))
    rows[[length(rows) + 1]] <- data.frame(group, variable, level = "", column = c("n", "mean", "sd", "min", "q25", "median", "q75", "max"), value = values)
  }
  for (variable in names(categories)) {
    counts <- table(factor(categories[[variable]])[groups[[group]]])
    for (level in setdiff(names(counts), "other"))
      rows[[length(rows) + 1]] <- data.frame(group, variable, level, column = c("n", "count", "percent"), value = c(sum(counts), counts[[level]], 100 * prop.table(counts)[[level]]))
  }
}
long <- do.call(rbind, rows)
wide <- reshape(long, direction = "wide", idvar = c("group", "variable", "level"), timevar = "column")
names(wide) <- sub("value.", "", names(wide), fixed = TRUE)
write.csv(wide, "tests/JointThReg.Tests/Reference/cohort_table.csv", row.names = FALSE, quote = FALSE, na = "")

# The counts that CohortDescriptionTests states for --where sex=f --min-measurements 3, and TutorialTests for those at risk.
women <- visits[visits$sex == "f", ]
enough <- tapply(!is.na(women$chol), women$id, sum) >= 3
print(c(length(enough), nrow(women), sum(enough), sum(women$id %in% names(which(enough)))))
print(summary(survival::survfit(survival::Surv(futime / 365.25, status == 2) ~ 1, subjects), times = seq(0, 14, 2))$n.risk)
