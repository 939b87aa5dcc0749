// The C number types, which Chapel generates for each machine.

public use CTypes;
