package main

import (
	"flag"
	"sync"
	"sync/atomic"
)

var tasks = flag.Int("tasks", 100, "")
var rounds = flag.Int("rounds", 1, "")

func main() {
	measure(func() int64 {
		var total int64
		for round := 0; round < *rounds; round++ {
			gate := make(chan struct{})
			var arrived, all sync.WaitGroup
			arrived.Add(*tasks)
			all.Add(*tasks)
			for task := 1; task <= *tasks; task++ {
				go func(task int) {
					arrived.Done()
					<-gate
					atomic.AddInt64(&total, int64(task))
					all.Done()
				}(task)
			}
			arrived.Wait()
			close(gate)
			all.Wait()
		}
		return total
	})
}
