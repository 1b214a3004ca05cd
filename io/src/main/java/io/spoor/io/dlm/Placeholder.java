package io.spoor.io.dlm;

/** Lets the package be exported while it has no other class. */
interface Placeholder {}
