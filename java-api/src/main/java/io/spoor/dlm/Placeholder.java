package io.spoor.dlm;

/** Lets the package be exported while it has no other class. */
interface Placeholder {}
