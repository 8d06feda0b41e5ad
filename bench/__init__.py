"""The measurements behind the manual's tables and figures. bench/run starts them."""
