# The R half of scripts/benchmark-habitat. Usage: Rscript nceas.R tables|peers|report DISDAT MAXNET EVERY REGION...
arguments <- commandArgs(trailingOnly = TRUE)
data <- file.path(arguments[2], "inst", "extdata")
every <- as.integer(arguments[4])
regions <- arguments[-(1:4)]
categories <- c("ontveg", "vegsys", "toxicats", "age", "calc")

stored <- function(region, part, group = NULL) {
  grouped <- !is.null(group) && region %in% c("AWT", "NSW")
  readRDS(file.path(data, paste0(region, part, if (grouped) paste0("_", group), ".rds")))
}

# For each species, its presences with the region's background, and the independent survey of presence and absence.
write_tables <- function(region) {
  presences <- stored(region, "train_po")
  background <- stored(region, "train_bg")
  variables <- names(presences)[-(1:6)]
  all <- sort(unique(presences$spid))
  training <- survey <- NULL
  for (species in all[seq(1, length(all), every)]) {
    own <- presences[presences$spid == species, ]
    training <- rbind(training, cbind(species, rbind(own, background)[c("occ", variables)]))
    seen <- stored(region, "test_pa", own$group[1])[[species]]
    survey <- rbind(survey, cbind(species, occ = seen, stored(region, "test_env", own$group[1])[variables]))
  }
  write.csv(training, paste0(region, "-training.csv"), row.names = FALSE)
  write.csv(survey, paste0(region, "-survey.csv"), row.names = FALSE)
}

auc <- function(predicted, seen) (mean(rank(predicted)[seen == 1]) - (sum(seen) + 1) / 2) / sum(seen == 0)

peers <- list(
  maxnet = function(occ, x, new) predict.maxnet(maxnet(occ, x), new, type = "link")[, 1],
  "down-sampled forest" = function(occ, x, new) {
    forest <- randomForest::randomForest(x, factor(occ), ntree = 1000, sampsize = rep(sum(occ), 2))
    predict(forest, new, type = "prob")[, "1"]
  }
)

run_peers <- function(region) {
  training <- read.csv(paste0(region, "-training.csv"))
  survey <- read.csv(paste0(region, "-survey.csv"))
  for (name in intersect(categories, names(training))) {
    known <- sort(unique(c(training[[name]], survey[[name]])))
    training[[name]] <- factor(training[[name]], known)
    survey[[name]] <- factor(survey[[name]], known)
  }
  scores <- NULL
  for (species in unique(training$species)) {
    own <- training[training$species == species, ]
    new <- survey[survey$species == species, ]
    for (model in names(peers)) {
      set.seed(42)
      time <- system.time(predicted <- peers[[model]](own$occ, own[-(1:2)], new[-(1:2)]))
      scores <- rbind(scores, data.frame(
        subject = species, model, value = auc(predicted, new$occ), seconds = sum(time[1:2]), presences = sum(own$occ)
      ))
    }
  }
  write.csv(scores, paste0(region, "-peers.csv"), row.names = FALSE)
}

report <- function() {
  scores <- seconds <- NULL
  for (region in regions) {
    theirs <- read.csv(paste0(region, "-peers.csv"))
    ours <- subset(read.csv(file.path(region, "scores.csv")), rows == "evaluation" & metric == "auc")
    columns <- c("subject", "model", "value")
    scores <- rbind(scores, cbind(region, rbind(theirs[columns], ours[columns])))
    seconds <- rbind(seconds, theirs[c("model", "seconds")],
                     data.frame(model = "lore", seconds = sum(scan(paste0(region, "-seconds"), quiet = TRUE))))
  }
  by_species <- tapply(scores$value, scores[c("subject", "model")], mean)
  print(round(cbind(tapply(scores$value, scores[c("model", "region")], mean), all = colMeans(by_species)), 4))
  for (peer in names(peers)) {
    gain <- by_species[, "weighted-mean"] - by_species[, peer]
    cat(sprintf("Over %s: %+.4f (standard error %.4f), higher for %d of %d species\n",
                peer, mean(gain), sd(gain) / sqrt(length(gain)), sum(gain > 0), length(gain)))
  }
  cat("CPU seconds for a species:\n")
  print(round(tapply(seconds$seconds, seconds$model, sum) / nrow(by_species), 1))
}

if (arguments[1] == "tables") {
  for (region in regions) write_tables(region)
} else if (arguments[1] == "peers") {
  for (file in list.files(file.path(arguments[3], "R"), full.names = TRUE)) source(file)
  for (region in regions) run_peers(region)
} else {
  report()
}
