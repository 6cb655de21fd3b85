# The one Java process of an R session, and the conditions that its messages become.

session <- new.env()

fail <- function(..., class = "broadbill_input_error") {
  stop(errorCondition(paste0(...), class = c(class, "broadbill_error")))
}

warn <- function(..., class = NULL) {
  warning(warningCondition(paste0(...), class = c(class, "broadbill_warning")))
}

`%||%` <- function(x, otherwise) if (is.null(x)) otherwise else x

find_java <- function() {
  home <- Sys.getenv("JAVA_HOME")
  candidates <- getOption("broadbill.java") %||% c(if (nzchar(home)) file.path(home, "bin", "java"), Sys.which("java"))
  for (java in candidates[nzchar(candidates)]) {
    said <- tryCatch(processx::run(java, "-version")$stderr, error = function(e) "")
    version <- regmatches(said, regexec("version \"([0-9]+)", said))[[1]][2]
    if (isTRUE(as.integer(version) >= 17)) return(java)
  }
  fail(
    "Broadbill needs Java 17 or later, and found none. Install it from adoptium.net, or Debian's default-jre-headless, ",
    "and restart R. If you have one, name it with options(broadbill.java = \"/path/to/bin/java\").",
    class = "broadbill_java_error"
  )
}

java_process <- function() {
  if (!identical(session$owner, Sys.getpid()) || !session$java$is_alive()) {
    home <- system.file("java", package = "broadbill", mustWork = TRUE)
    session$java <- processx::process$new(
      find_java(),
      c(
        paste0("@", file.path(home, "jvm.options")), "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
        getOption("broadbill.java_options"), "-cp", file.path(home, "broadbill.jar"), "org.broadbill.runs.Session"
      ),
      stdin = "|", stdout = "|", stderr = "2>&1", encoding = "UTF-8", windows_hide_window = TRUE,
      # In the C locale, Java cannot open a file whose name has an accent.
      env = if (Sys.info()[["sysname"]] == "Linux") c("current", LC_ALL = "C.UTF-8")
    )
    # A forked copy of R must not share the pipes.
    session$owner <- Sys.getpid()
  }
  session$java
}

# Sends one command, and gathers its lines by their tags. An interrupt ends Java, and the next command starts another.
exchange <- function(words) {
  java <- java_process()
  lines <- character()
  progress <- progress_bar()
  ended <- FALSE
  on.exit({
    if (!ended) java$kill()
    progress(NULL)
  })
  unsent <- charToRaw(enc2utf8(paste0(jsonlite::toJSON(as.character(words)), "\n")))
  while (length(unsent) && java$is_alive()) unsent <- java$write_input(unsent)
  while (!ended) {
    java$poll_io(200)
    more <- java$read_output_lines()
    if (!length(more) && !java$is_incomplete_output()) {
      fail(paste(c("Java stopped. The next call starts it again.", lines), collapse = "\n"), class = "broadbill_java_error")
    }
    bars <- startsWith(more, "bar ")
    if (any(bars)) progress(substring(more[max(which(bars))], 5))
    lines <- c(lines, more[!bars])
    ended <- any(startsWith(more, "end "))
  }
  split(substring(lines, 5), factor(substr(lines, 1, 3), c("out", "err", "end")))
}

# Gives a function that shows a bar once a run has lasted two seconds, and wipes it when given NULL.
progress_bar <- function() {
  from <- Sys.time() + 2
  shown <- FALSE
  function(text) {
    if (!is.null(text) && Sys.time() > from) {
      shown <<- TRUE
      message("\r", text, appendLF = FALSE)
    } else if (shown) {
      message("\r", strrep(" ", 78), "\r", appendLF = FALSE)
    }
  }
}

# Runs a command, and gives what it printed. Messages lose the name of the scratch folder, which means nothing to the user.
command <- function(words, scratch = NULL) {
  reply <- exchange(words)
  tidy <- function(text) {
    if (is.null(scratch)) return(text)
    text <- gsub(paste0(scratch, "/"), "", gsub("\\", "/", text, fixed = TRUE), fixed = TRUE)
    gsub("config\\.json(, line [0-9]+)?: ", "", text)
  }
  said <- tidy(reply$err)
  if (!reply$end %in% c("0", "3")) {
    kind <- if (reply$end == "2") "broadbill_input_error" else "broadbill_failure"
    fail(paste(sub("^Error: ", "", said), collapse = "\n"), class = kind)
  }
  warnings <- sub("^Warning: ", "", said[startsWith(said, "Warning: ")])
  list(text = tidy(reply$out), warnings = warnings, converged = reply$end == "0")
}

new_folder <- function() {
  folder <- tempfile("broadbill")
  dir.create(folder)
  normalizePath(folder, "/")
}

.onUnload <- function(libpath) { # nolint: object_name_linter.
  if (identical(session$owner, Sys.getpid())) session$java$kill()
}
