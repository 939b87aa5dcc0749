package main

import (
	"flag"
	"sync"
	"sync/atomic"
)

var pairs = flag.Int("pairs", 2, "")
var capacity = flag.Int("capacity", 8, "")
var items = flag.Int64("items", 100, "")

func main() {
	measure(func() int64 {
		buffer := make(chan int64, *capacity)
		var total int64
		var all sync.WaitGroup
		all.Add(2 * *pairs)
		for pair := 0; pair < *pairs; pair++ {
			go func() {
				for item := int64(1); item <= *items; item++ {
					buffer <- item
				}
				all.Done()
			}()
			go func() {
				var sum int64
				for item := int64(1); item <= *items; item++ {
					sum += <-buffer
				}
				atomic.AddInt64(&total, sum)
				all.Done()
			}()
		}
		all.Wait()
		return total
	})
}
