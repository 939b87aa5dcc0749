package main

import (
	"flag"
	"sync"
	"sync/atomic"
)

var n = flag.Int64("n", 1000, "")

func main() {
	measure(func() int64 {
		var total int64
		var all sync.WaitGroup
		for i := int64(1); i <= *n; i++ {
			all.Add(1)
			go func(i int64) { atomic.AddInt64(&total, i); all.Done() }(i)
		}
		all.Wait()
		return total
	})
}
