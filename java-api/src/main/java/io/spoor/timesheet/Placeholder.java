package io.spoor.timesheet;

/** Lets the package be exported while it has no other class. */
interface Placeholder {}
