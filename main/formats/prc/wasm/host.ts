/** Throws a ReadError in the caller of the module. */
export declare function throwDamaged(reason: string): void;
