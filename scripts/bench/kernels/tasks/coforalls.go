package main

import (
	"flag"
	"sync"
)

var tasks = flag.Int("tasks", 4, "")
var rounds = flag.Int64("rounds", 100, "")

func main() {
	measure(func() (total int64) {
		sums := make([]int64, *tasks)
		var all sync.WaitGroup
		for round := int64(1); round <= *rounds; round++ {
			all.Add(*tasks)
			for task := range sums {
				go func(task int, round int64) { sums[task] += round; all.Done() }(task, round)
			}
			all.Wait()
		}
		for _, sum := range sums {
			total += sum
		}
		return total
	})
}
