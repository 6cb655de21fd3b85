session <- broadbill:::session

test_that("Java stays between calls, and is started again if it dies", {
  bb_example("production")
  first <- session$java$get_pid()
  bb_example("production")
  expect_identical(session$java$get_pid(), first)

  session$java$kill()
  expect_true(file.exists(file.path(bb_example("production"), "fit.yaml")))
})

test_that("without Java, the error says how to get it", {
  session$java$kill()
  before <- options(broadbill.java = file.path(tempdir(), "no-java"))
  on.exit(options(before))

  expect_error(bb_example("production"), "adoptium", class = "broadbill_java_error")
})

test_that("a long run shows progress, an interrupt stops it, and Java ends with R", {
  skip_on_os("windows")
  script <- sprintf(
    "library(broadbill); long <- function() bb_fit('%s', min_ess = 500000, threads = 1)
     tryCatch(long(), interrupt = function(e) message('stopped')); bb_example('bugs')
     cat(broadbill:::session$java$get_pid(), '\\n'); long()",
    file.path(demo, "fit.yaml")
  )
  child <- processx::process$new(file.path(R.home("bin"), "Rscript"), c("-e", script), stdout = "|", stderr = "|")
  on.exit(child$kill())
  await <- function(done) {
    end <- Sys.time() + 60
    while (!(finished <- done()) && Sys.time() < end) Sys.sleep(0.1)
    expect_true(finished)
  }
  await(function() grepl("Sampling", child$read_error()))
  child$interrupt()
  pid <- character()
  await(function() length(pid <<- child$read_output_lines()) > 0)
  child$signal(tools::SIGKILL)

  state <- function() suppressWarnings(system2("ps", c("-o", "stat=", "-p", trimws(pid)), stdout = TRUE))
  await(function() all(startsWith(state(), "Z")))
})
