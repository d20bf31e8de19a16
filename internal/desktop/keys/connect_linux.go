package keys

// Method names the way in which keys are pressed on this desktop, or says why there is none.
func Method() (string, error) {
	x, err := connectXTest()
	if err != nil {
		return "", err
	}
	x.close()
	return "XTEST", nil
}

func connect() (injector, error) { return connectXTest() }
