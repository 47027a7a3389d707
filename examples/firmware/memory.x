/* The nRF51822 of a BBC micro:bit has 16 KiB of RAM. The program gets 2 KiB of it, stack
   included, to show that this is enough. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 256K
  RAM   : ORIGIN = 0x20000000, LENGTH = 2K
}
