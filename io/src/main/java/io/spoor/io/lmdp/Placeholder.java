package io.spoor.io.lmdp;

/** Lets the package be exported while it has no other class. */
interface Placeholder {}
