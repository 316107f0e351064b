/** Conservation laws and their kinetic models: the physics, with no mesh. */
package kindred.internal.equation;
