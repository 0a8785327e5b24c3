/** Three short programs on eegflow's public Java API. */
package com.example.eeg;
