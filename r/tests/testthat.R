library(testthat)
library(broadbill)

test_check("broadbill")
