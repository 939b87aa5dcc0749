// What the Go twins share. Each is built together with this file.
package main

import (
	"flag"
	"fmt"
	"time"
)

func measure(kernel func() int64) {
	flag.Parse()
	start := time.Now()
	result := kernel()
	fmt.Printf("result %d\nseconds %.9f\n", result, time.Since(start).Seconds())
}
