package main

import (
	"flag"
	"sync"
)

var tasks = flag.Int("tasks", 10, "")
var rounds = flag.Int("rounds", 10, "")

func main() {
	measure(func() int64 {
		mailbox := make([]chan int64, *tasks)
		for task := range mailbox {
			mailbox[task] = make(chan int64, 1)
		}
		mailbox[0] <- 0
		var all sync.WaitGroup
		all.Add(*tasks)
		for task := range mailbox {
			go func(task int) {
				for round := 0; round < *rounds; round++ {
					mailbox[(task+1)%*tasks] <- <-mailbox[task] + 1
				}
				all.Done()
			}(task)
		}
		all.Wait()
		return <-mailbox[0]
	})
}
