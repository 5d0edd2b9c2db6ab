package campaign_test

import (
	"context"
	"fmt"
	"log"

	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/campaign"
)

func Example() {
	b, err := bench.New(scenario.Designs()...)
	if err != nil {
		log.Fatal(err)
	}
	result, err := campaign.Run(context.Background(), campaign.Config{Bench: b, First: 1, Last: 4})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Spacecraft, result.Violations, "violations")
	// Output: map[herschel:2 planck:2] 0 violations
}
