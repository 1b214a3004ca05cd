package io.spoor.group;

/** Lets the package be exported while it has no other class. */
interface Placeholder {}
