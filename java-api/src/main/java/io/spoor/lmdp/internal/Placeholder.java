package io.spoor.lmdp.internal;

/** Lets the package be exported while it has no other class. */
interface Placeholder {}
