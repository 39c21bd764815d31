/** Set by the build: whether this is the runtime of --gc-stress. */
declare const STRESS: bool;
