/** Stands for whichever of these the emitter picks. The linker puts that one's name in place of the choice's. */
export function oneOf<Role>(first: Role, ...others: NoInfer<Role>[]): Role;
