/**
 * Ways around a limit of Java on Windows: its command line, and the paths of native libraries, hold
 * only the letters of the system's ANSI code page. The front ends call both classes as they start.
 * It imports nothing of the project.
 */
package org.landquilt.io.windows;
