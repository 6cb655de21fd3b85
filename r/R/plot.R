# The report's figures as ggplots, from the data that the report writes for each.

inks <- c(
  blue = "#0072b2", orange = "#e69f00", green = "#009e73", red = "#d55e00", sky = "#56b4e9",
  purple = "#cc79a7", black = "#1a1a1a", yellow = "#f0e442", grey = "#999999"
)

plot.bb_run <- function(x, y = NULL, ...) {
  files <- reported(x)$files
  files <- files[startsWith(names(files), "report-data/figure-")]
  figures <- gsub("^report-data/figure-|\\.csv$", "", names(files))
  wanted <- y %||% c("kobe-plot", "projections", "retrospective", "growth-curves", "stock", "biomass", "priors", "")
  wanted <- gsub("[^a-z0-9]+", "-", tolower(wanted))
  found <- unlist(lapply(wanted, function(each) {
    c(which(figures == each), which(startsWith(figures, each)), grep(each, figures, fixed = TRUE))
  }))
  if (!length(found)) fail("This run has no figure '", y, "'. Its figures are: ", toString(figures), ".")
  draw_figure(parse_csv(files[[found[1]]]))
}

draw_figure <- function(points) {
  points <- prepared(points)
  filled <- points$mark %in% c("band", "bars", "region", "tiles")
  legend <- function(among) unique(points$name[among & nzchar(points$name)])
  colours <- stats::setNames(inks[points$ink], points$key)[!duplicated(points$key)]
  marks <- unique(points$mark)
  own_scales <- nlevels(points$facet) > 1
  limits <- function(from, to) if (!own_scales && !anyNA(c(from[1], to[1]))) c(from[1], to[1])
  ggplot2::ggplot(points, ggplot2::aes(.data$x, .data$y, group = .data$layer)) +
    lapply(marks, function(mark) geoms[[mark]](points[points$mark == mark, ])) +
    ggplot2::geom_blank(ggplot2::aes(y = .data$y_from), points[is.finite(points$y_from + points$x), ]) +
    ggplot2::scale_colour_manual(NULL, values = colours, breaks = legend(!filled)) +
    ggplot2::scale_fill_manual(NULL, values = colours, breaks = legend(filled)) +
    category_axis(ggplot2::scale_x_continuous, points$x, points$x_name) +
    category_axis(ggplot2::scale_y_continuous, points$y, points$y_name) +
    ggplot2::coord_cartesian(limits(points$x_from, points$x_to), limits(points$y_from, points$y_to)) +
    ggplot2::labs(x = common(points$x_axis), y = common(points$y_axis)) +
    list(if (own_scales) ggplot2::facet_wrap("facet", scales = "free", labeller = ggplot2::label_wrap_gen(40))) +
    ggplot2::theme_bw() +
    ggplot2::theme(legend.position = "bottom", panel.grid.minor = ggplot2::element_blank())
}

common <- function(labels) if (length(unique(labels)) == 1 && !is.na(labels[1])) labels[1]

# A panel's strip has its title, and the labels of the axes that differ among the panels.
prepared <- function(points) {
  parts <- points[c("panel", if (is.null(common(points$y_axis))) "y_axis", if (is.null(common(points$x_axis))) "x_axis")]
  strip <- apply(parts, 1, function(each) paste(unique(each[!is.na(each) & nzchar(each)]), collapse = "; "))
  points$facet <- factor(strip, unique(strip))
  points$key <- ifelse(nzchar(points$name), points$name, paste0(" ", points$ink))
  for (column in c("x", "y", "z", "x_from", "x_to", "y_from", "y_to")) points[[column]] <- as.numeric(points[[column]])
  points[is.finite(points$y) & (is.finite(points$x) | points$mark == "level"), ]
}

category_axis <- function(scale, positions, names) {
  places <- unique(data.frame(positions, names)[nzchar(names), ])
  if (nrow(places) && !anyDuplicated(places$positions)) {
    scale(breaks = places$positions, labels = places$names, guide = ggplot2::guide_axis(check.overlap = TRUE))
  }
}

stroke <- function(...) function(points) ggplot2::geom_path(ggplot2::aes(colour = .data$key), points, ...)

texts <- function(points, ...) ggplot2::geom_text(ggplot2::aes(label = .data$text), points[nzchar(points$text), ], size = 3, ...)

# For each mark of the report, a function from its points to layers.
geoms <- list(
  line = stroke(linewidth = 0.8),
  dashed = stroke(linetype = "dashed"),
  trace = stroke(linewidth = 0.3),
  points = function(points) {
    list(ggplot2::geom_point(ggplot2::aes(colour = .data$key), points), texts(points, vjust = -0.8, check_overlap = TRUE))
  },
  cloud = function(points) ggplot2::geom_point(ggplot2::aes(colour = .data$key), points, size = 0.4, alpha = 0.3),
  bubbles = function(points) {
    list(
      ggplot2::geom_point(ggplot2::aes(colour = .data$key, size = .data$z), points, alpha = 0.8, na.rm = TRUE),
      ggplot2::scale_size_area(max_size = 4, guide = "none")
    )
  },
  band = function(points) {
    ggplot2::geom_ribbon(ggplot2::aes(ymin = .data$y, ymax = .data$z, fill = .data$key), points, alpha = 0.25)
  },
  whiskers = function(points) ggplot2::geom_linerange(ggplot2::aes(ymin = .data$y, ymax = .data$z, colour = .data$key), points),
  bars = function(points) {
    corners <- ggplot2::aes(xmin = .data$x, xmax = .data$z, ymin = 0, ymax = .data$y, fill = .data$key)
    ggplot2::geom_rect(corners, points, alpha = 0.7)
  },
  level = function(points) ggplot2::geom_hline(ggplot2::aes(yintercept = .data$y), points, linetype = "dashed"),
  region = function(points) {
    corner <- points[duplicated(points$layer), ]
    boxes <- cbind(points[!duplicated(points$layer), ], x2 = corner$x, y2 = corner$y)
    corner$text <- ifelse(nzchar(corner$text), corner$text, boxes$text)
    edges <- ggplot2::aes(xmin = .data$x, xmax = .data$x2, ymin = .data$y, ymax = .data$y2, fill = .data$key)
    list(ggplot2::geom_rect(edges, boxes, alpha = 0.2, show.legend = FALSE), texts(corner, hjust = "inward", vjust = "inward"))
  },
  tiles = function(points) {
    shade <- function(z) (z - min(z, na.rm = TRUE)) / (diff(range(z, na.rm = TRUE)) + 1e-300)
    points$shade <- stats::ave(points$z, points$layer, FUN = shade)
    list(
      ggplot2::geom_tile(ggplot2::aes(alpha = .data$shade), points, fill = inks[["blue"]]),
      ggplot2::scale_alpha(range = c(0.05, 0.7), guide = "none"),
      texts(points)
    )
  }
)
