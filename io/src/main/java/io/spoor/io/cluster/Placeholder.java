package io.spoor.io.cluster;

/** Lets the package be exported while it has no other class. */
interface Placeholder {}
