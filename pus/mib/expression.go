package mib

import (
	"fmt"
	"math"
	"regexp"

	"github.com/lagrange/lagrange/pus/internal/ol"
)

// Expression compiles the formula of a synthetic parameter, as the files in the
// folder "synthetic" hold it. It reads the part of SCOS-2000's Operations
// Language that tools agree on:
//
//	statement   [return] formula;  or  if formula then statement else statement endif;
//	values      NAME.raw  NAME.eng  12  0.5
//	arithmetic  + - * abs ( ), and / with a real number or NAME.eng on one side
//	comparison  < <= > >= == <>, which give 1 or 0
//	logic       land lor lnot
//	bits        and or xor << >>
//
// Logical or bitwise operators of different kinds need brackets. # starts a
// comment. There is no result while a value that the formula comes to is not
// valid. The error wraps [ErrTable].
func Expression(text string) (Synthetic, error) {
	s, err := expression(text)
	if err != nil {
		return s, fmt.Errorf("mib: %w: expression: %w", ErrTable, err)
	}
	return s, nil
}

func expression(text string) (Synthetic, error) {
	program, err := ol.Parse(text)
	if err != nil {
		return Synthetic{}, err
	}
	view := func(v Value, valid bool) float64 {
		if !valid {
			return math.NaN()
		}
		return v.Float()
	}
	run := ol.Compile(program,
		func(s *Sample) float64 { return view(s.Raw, s.rawValid || s.Valid) },
		func(s *Sample) float64 { return view(s.Value, s.Valid) })
	return Synthetic{Inputs: program.Inputs, Compute: func(inputs []Sample) (float64, bool) {
		x := run(inputs)
		return x, !math.IsNaN(x)
	}}, nil
}

var plainName = regexp.MustCompile(`^\w+$`)

// AddExpression sets the file that holds a synthetic parameter's [Expression].
func (t *Tables) AddExpression(parameter, text string) error {
	if !plainName.MatchString(parameter) {
		return fmt.Errorf("mib: %w: %.40q cannot name a file; want letters, digits and underscores", ErrTable, parameter)
	}
	if t.expressions == nil {
		t.expressions = map[string]string{}
	}
	t.expressions[parameter] = text
	return nil
}
