library(ordinal)

# Only the rows that the report analyses are kept, so nobody who is excluded reaches a model.
read_analysed <- function(file, value_column) {
  rows <- read.csv(file, sep = separator, encoding = "UTF-8", colClasses = "character", na.strings = "",
                   check.names = FALSE)
  names(rows)[1] <- "participant" # A table for Excel begins with a byte-order mark.
  rows <- rows[rows$analysed == "1", ]
  rows$y <- suppressWarnings(as.numeric(sub(",", ".", rows[[value_column]], fixed = TRUE)))
  rows$participant <- factor(rows$participant)
  # Each other condition is compared with the first.
  rows$condition <- factor(if (has_groups) rows$group else rows$condition, levels = conditions)
  rows[!is.na(rows$y) & !is.na(rows$condition), ]
}

# A cumulative logit model. Its estimates are log odds of a higher answer.
ordinal_model <- function(rows) {
  rows$y <- ordered(rows$y)
  if (has_groups) clm(y ~ condition, data = rows) else clmm(y ~ condition + (1 | participant), data = rows)
}

# The same for all items of a scale at once, after reversing. Even in groups, a person gives several answers.
items_model <- function(rows) {
  rows$y <- ordered(as.numeric(sub(",", ".", rows$scored, fixed = TRUE)))
  rows$item <- factor(rows$question)
  if (nlevels(rows$item) < 2) return(ordinal_model(rows))
  if (has_groups) return(clmm(y ~ condition + item + (1 | participant), data = rows))
  # The items about one drive share more than their participant.
  rows$drive <- interaction(rows$participant, rows$condition, drop = TRUE)
  clmm(y ~ condition + item + (1 | participant) + (1 | drive), data = rows)
}

# Scores and free numbers take too many values for an ordinal model.
linear_model <- function(rows) {
  if (has_groups) lm(y ~ condition, data = rows) else nlme::lme(y ~ condition, random = ~ 1 | participant, data = rows)
}

show_model <- function(title, model, rows) {
  who <- if (any(rows$source == "simulated")) "simulated participants" else "participants"
  cat("\n==== ", title, ": ", length(unique(rows$participant)), " ", who, " ====\n", sep = "")
  tryCatch(print(summary(model(droplevels(rows)))),
           error = function(problem) cat("No model could be fitted:", conditionMessage(problem), "\n"))
}

options(warn = 1) # A warning is printed beside the model that it is about.
answers <- read_analysed(answers_file, "value")
scores <- read_analysed(scores_file, "score")

for (id in ordinal_questions) show_model(id, ordinal_model, answers[answers$question == id, ])
for (id in numeric_questions) show_model(id, linear_model, answers[answers$question == id, ])
for (id in scales) show_model(paste(id, "(score)"), linear_model, scores[scores$scale == id, ])
for (scale in ordinal_scales) {
  show_model(paste(scale$id, "(items)"), items_model, answers[answers$question %in% scale$items, ])
}
