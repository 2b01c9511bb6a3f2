// Package job describes a piece of work by name: a [Problem] to solve or [Values] to divide, and the result.
// Every way in to rematch fills in these types and reads them. The package opens no file and knows no
// command line; packages solution, division and board do the work.
package job
