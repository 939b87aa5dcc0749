package main

import (
	"flag"
	"sync"
)

var n = flag.Int64("n", 10, "")

func fibonacci(n int64) int64 {
	if n < 2 {
		return n
	}
	var a, b int64
	var both sync.WaitGroup
	both.Add(2)
	go func() { a = fibonacci(n - 1); both.Done() }()
	go func() { b = fibonacci(n - 2); both.Done() }()
	both.Wait()
	return a + b
}

func main() {
	measure(func() int64 { return fibonacci(*n) })
}
