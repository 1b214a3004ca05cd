package io.spoor.flow.internal;

/** Lets the package be exported while it has no other class. */
interface Placeholder {}
