# Leave-one-out RMSE of ln(zinc) on Meuse, by gstat's universal kriging on the root of the distance to the river.
# Of the exponential and the spherical variogram, the better is reported. Usage: Rscript universal_kriging.R meuse.csv
suppressMessages({
  library(gstat)
  library(sp)
})
meuse <- read.csv(commandArgs(TRUE)[1])
coordinates(meuse) <- ~ x + y
model <- log(zinc) ~ sqrt(dist)
errors <- sapply(list(vgm(1, "Exp", 300, 1), vgm(1, "Sph", 900, 1)), function(start) {
  fitted <- fit.variogram(variogram(model, meuse), start)
  sqrt(mean(krige.cv(model, meuse, fitted, verbose = FALSE)$residual^2))
})
cat("rmse", min(errors), "\n")
