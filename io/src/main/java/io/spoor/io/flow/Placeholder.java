package io.spoor.io.flow;

/** Lets the package be exported while it has no other class. */
interface Placeholder {}
