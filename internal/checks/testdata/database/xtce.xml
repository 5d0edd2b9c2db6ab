<?xml version="1.0" encoding="UTF-8"?>
<SpaceSystem xmlns="http://www.omg.org/spec/XTCE/20180204" name="sample">
	<TelemetryMetaData>
		<ParameterTypeSet>
			<IntegerParameterType name="VERSION_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="3" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="TYPE_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="1" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="SEC_HDR_FLG_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="1" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="PKT_APID_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="11" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="SEQ_FLGS_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="2" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="SRC_SEQ_CTR_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="14" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="PKT_LEN_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="PUS_VERSION_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="4" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="PUS_TIME_STATUS_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="4" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="PUS_SERVICE_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="PUS_SUBTYPE_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="PUS_TYPE_COUNT_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="PUS_DESTINATION_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<AbsoluteTimeParameterType name="PUS_TIME_Type">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeParameterType>
			<IntegerParameterType name="PUS_SPARE_5_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="5" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S1_APID_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="11" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="PUS_SPARE_2_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="2" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S1_count_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="14" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="PUS_CRC_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S1_code_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<BinaryParameterType name="S1_more_Type">
				<UnitSet/>
				<BinaryDataEncoding>
					<SizeInBits>
						<DynamicValue>
							<ParameterInstanceRef parameterRef="PKT_LEN"/>
							<LinearAdjustment slope="8" intercept="-160"/>
						</DynamicValue>
					</SizeInBits>
				</BinaryDataEncoding>
			</BinaryParameterType>
			<EnumeratedParameterType name="S1_failure_Type">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="0" label="illegal APID"/>
					<Enumeration value="1" label="incomplete packet or invalid length"/>
					<Enumeration value="2" label="incorrect checksum"/>
					<Enumeration value="3" label="illegal packet type"/>
					<Enumeration value="4" label="illegal packet subtype"/>
					<Enumeration value="5" label="illegal or inconsistent data"/>
					<Enumeration value="128" label="execution failed"/>
					<Enumeration value="129" label="no room"/>
					<Enumeration value="130" label="not found"/>
					<Enumeration value="131" label="not allowed in this state"/>
					<Enumeration value="132" label="destination unreachable"/>
				</EnumerationList>
			</EnumeratedParameterType>
			<IntegerParameterType name="S1_step_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<BinaryParameterType name="S1_more_from_bit_216_Type">
				<UnitSet/>
				<BinaryDataEncoding>
					<SizeInBits>
						<DynamicValue>
							<ParameterInstanceRef parameterRef="PKT_LEN"/>
							<LinearAdjustment slope="8" intercept="-176"/>
						</DynamicValue>
					</SizeInBits>
				</BinaryDataEncoding>
			</BinaryParameterType>
			<IntegerParameterType name="S5_ID_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S5_SID_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S5_parameters_Type" signed="false" sizeInBits="64">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="64" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S5_counter_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<BinaryParameterType name="S5_more_Type">
				<UnitSet/>
				<BinaryDataEncoding>
					<SizeInBits>
						<DynamicValue>
							<ParameterInstanceRef parameterRef="PKT_LEN"/>
							<LinearAdjustment slope="8" intercept="-224"/>
						</DynamicValue>
					</SizeInBits>
				</BinaryDataEncoding>
			</BinaryParameterType>
			<EnumeratedParameterType name="computer_event_Type">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="1" label="camera-silent"/>
					<Enumeration value="2" label="camera-silent-over"/>
					<Enumeration value="3" label="computer-booted"/>
					<Enumeration value="4" label="computer-restarted"/>
					<Enumeration value="272" label="timeline-skipped"/>
					<Enumeration value="273" label="timeline-overdue"/>
					<Enumeration value="274" label="timeline-corrupt"/>
					<Enumeration value="275" label="timeline-refused"/>
					<Enumeration value="288" label="action-refused"/>
					<Enumeration value="289" label="action-overflow"/>
					<Enumeration value="304" label="procedure-started"/>
					<Enumeration value="305" label="procedure-ended"/>
					<Enumeration value="306" label="procedure-stopped"/>
					<Enumeration value="307" label="procedure-failed"/>
					<Enumeration value="308" label="procedure-timed-out"/>
					<Enumeration value="336" label="clock-set"/>
					<Enumeration value="337" label="clock-abandoned"/>
					<Enumeration value="320" label="lcl-trip"/>
					<Enumeration value="321" label="loads-shed"/>
					<Enumeration value="384" label="mode-entered"/>
					<Enumeration value="385" label="mode-entry-lost"/>
					<Enumeration value="352" label="store-full"/>
					<Enumeration value="353" label="store-lost"/>
				</EnumerationList>
			</EnumeratedParameterType>
			<IntegerParameterType name="S5_events_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<BinaryParameterType name="PUS_DATA_Type">
				<UnitSet/>
				<BinaryDataEncoding>
					<SizeInBits>
						<DynamicValue>
							<ParameterInstanceRef parameterRef="PKT_LEN"/>
							<LinearAdjustment slope="8" intercept="-120"/>
						</DynamicValue>
					</SizeInBits>
				</BinaryDataEncoding>
			</BinaryParameterType>
			<IntegerParameterType name="S5_event_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S3_structures_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S3_SID_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<EnumeratedParameterType name="S3_enabled_Type">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="0" label="no"/>
					<Enumeration value="1" label="yes"/>
				</EnumerationList>
			</EnumeratedParameterType>
			<IntegerParameterType name="S3_interval_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S3_parameters_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<BinaryParameterType name="PUS_DATA_from_bit_200_Type">
				<UnitSet/>
				<BinaryDataEncoding>
					<SizeInBits>
						<DynamicValue>
							<ParameterInstanceRef parameterRef="PKT_LEN"/>
							<LinearAdjustment slope="8" intercept="-160"/>
						</DynamicValue>
					</SizeInBits>
				</BinaryDataEncoding>
			</BinaryParameterType>
			<IntegerParameterType name="S3_parameter_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="PUS_SPARE_8_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<AbsoluteTimeParameterType name="S9_central_time_Type">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeParameterType>
			<IntegerParameterType name="S9_exponent_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<AbsoluteTimeParameterType name="S9_time_Type">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeParameterType>
			<IntegerParameterType name="S11_subschedules_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S11_subschedule_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<EnumeratedParameterType name="S11_enabled_Type">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="0" label="no"/>
					<Enumeration value="1" label="yes"/>
				</EnumerationList>
			</EnumeratedParameterType>
			<IntegerParameterType name="S11_entries_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<AbsoluteTimeParameterType name="S11_time_Type">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeParameterType>
			<IntegerParameterType name="S11_command_request_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="32" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S11_command_length_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<BinaryParameterType name="S11_command_data_Type">
				<UnitSet/>
				<BinaryDataEncoding>
					<SizeInBits>
						<DynamicValue>
							<ParameterInstanceRef parameterRef="S11_command_length"/>
							<LinearAdjustment slope="8" intercept="8"/>
						</DynamicValue>
					</SizeInBits>
				</BinaryDataEncoding>
			</BinaryParameterType>
			<IntegerParameterType name="S11_source_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S11_APID_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S11_count_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S12_checks_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<BinaryParameterType name="S12_transitions_Type">
				<UnitSet/>
				<BinaryDataEncoding>
					<SizeInBits>
						<DynamicValue>
							<ParameterInstanceRef parameterRef="PKT_LEN"/>
							<LinearAdjustment slope="8" intercept="-120"/>
						</DynamicValue>
					</SizeInBits>
				</BinaryDataEncoding>
			</BinaryParameterType>
			<IntegerParameterType name="S12_check_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S12_parameter_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S12_type_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S12_mask_Type" signed="false" sizeInBits="64">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="64" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S12_raw_Type" signed="true" sizeInBits="64">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="64" encoding="twosComplement"/>
			</IntegerParameterType>
			<IntegerParameterType name="S12_expected_Type" signed="true" sizeInBits="64">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="64" encoding="twosComplement"/>
			</IntegerParameterType>
			<EnumeratedParameterType name="S12_from_Type">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="0" label="good"/>
					<Enumeration value="1" label="unchecked"/>
					<Enumeration value="2" label="invalid"/>
					<Enumeration value="3" label="low or other"/>
					<Enumeration value="4" label="high"/>
				</EnumerationList>
			</EnumeratedParameterType>
			<EnumeratedParameterType name="S12_to_Type">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="0" label="good"/>
					<Enumeration value="1" label="unchecked"/>
					<Enumeration value="2" label="invalid"/>
					<Enumeration value="3" label="low or other"/>
					<Enumeration value="4" label="high"/>
				</EnumerationList>
			</EnumeratedParameterType>
			<AbsoluteTimeParameterType name="S12_time_Type">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeParameterType>
			<FloatParameterType name="S12_value_Type" sizeInBits="64">
				<UnitSet/>
				<FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985"/>
			</FloatParameterType>
			<FloatParameterType name="S12_limit_Type" sizeInBits="64">
				<UnitSet/>
				<FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985"/>
			</FloatParameterType>
			<BinaryParameterType name="S12_definitions_Type">
				<UnitSet/>
				<BinaryDataEncoding>
					<SizeInBits>
						<DynamicValue>
							<ParameterInstanceRef parameterRef="PKT_LEN"/>
							<LinearAdjustment slope="8" intercept="-120"/>
						</DynamicValue>
					</SizeInBits>
				</BinaryDataEncoding>
			</BinaryParameterType>
			<EnumeratedParameterType name="S12_enabled_Type">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="0" label="no"/>
					<Enumeration value="1" label="yes"/>
				</EnumerationList>
			</EnumeratedParameterType>
			<IntegerParameterType name="S14_APIDs_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S14_APID_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S14_services_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S14_of_service_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S14_subtypes_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S14_of_subtype_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<StringParameterType name="S15_store_Type">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>120</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringParameterType>
			<IntegerParameterType name="S15_APIDs_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<BinaryParameterType name="PUS_DATA_from_bit_280_Type">
				<UnitSet/>
				<BinaryDataEncoding>
					<SizeInBits>
						<DynamicValue>
							<ParameterInstanceRef parameterRef="PKT_LEN"/>
							<LinearAdjustment slope="8" intercept="-240"/>
						</DynamicValue>
					</SizeInBits>
				</BinaryDataEncoding>
			</BinaryParameterType>
			<IntegerParameterType name="S15_APID_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S15_services_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S15_of_service_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S15_subtypes_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S15_of_subtype_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S15_stores_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<AbsoluteTimeParameterType name="S15_oldest_Type">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeParameterType>
			<AbsoluteTimeParameterType name="S15_newest_Type">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeParameterType>
			<AbsoluteTimeParameterType name="S15_start_Type">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeParameterType>
			<IntegerParameterType name="S15_full_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S15_lacking_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<EnumeratedParameterType name="S15_storing_Type">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="0" label="no"/>
					<Enumeration value="1" label="yes"/>
				</EnumerationList>
			</EnumeratedParameterType>
			<EnumeratedParameterType name="S15_open_Type">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="0" label="no"/>
					<Enumeration value="1" label="yes"/>
				</EnumerationList>
			</EnumeratedParameterType>
			<EnumeratedParameterType name="S15_dumping_Type">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="0" label="no"/>
					<Enumeration value="1" label="yes"/>
				</EnumerationList>
			</EnumeratedParameterType>
			<IntegerParameterType name="S15_size_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="32" encoding="unsigned"/>
			</IntegerParameterType>
			<EnumeratedParameterType name="S15_bounded_Type">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="0" label="no"/>
					<Enumeration value="1" label="yes"/>
				</EnumerationList>
			</EnumeratedParameterType>
			<IntegerParameterType name="S15_channel_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S18_procedures_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<StringParameterType name="S18_procedure_Type">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>32</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringParameterType>
			<EnumeratedParameterType name="S18_status_Type">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="0" label="stopped"/>
					<Enumeration value="1" label="running"/>
					<Enumeration value="2" label="suspended"/>
				</EnumerationList>
			</EnumeratedParameterType>
			<IntegerParameterType name="S19_entries_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S19_APID_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S19_event_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<EnumeratedParameterType name="S19_enabled_Type">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="0" label="no"/>
					<Enumeration value="1" label="yes"/>
				</EnumerationList>
			</EnumeratedParameterType>
			<IntegerParameterType name="S19_action_request_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="32" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S19_action_length_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<BinaryParameterType name="S19_action_data_Type">
				<UnitSet/>
				<BinaryDataEncoding>
					<SizeInBits>
						<DynamicValue>
							<ParameterInstanceRef parameterRef="S19_action_length"/>
							<LinearAdjustment slope="8" intercept="8"/>
						</DynamicValue>
					</SizeInBits>
				</BinaryDataEncoding>
			</BinaryParameterType>
			<IntegerParameterType name="S20_parameters_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="S20_parameter_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
			<EnumeratedParameterType name="mode_Type">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="1" label="nominal"/>
				</EnumerationList>
			</EnumeratedParameterType>
			<FloatParameterType name="power_W_Type" sizeInBits="64">
				<UnitSet>
					<Unit>W</Unit>
				</UnitSet>
				<FloatDataEncoding sizeInBits="32" encoding="IEEE754_1985"/>
			</FloatParameterType>
			<FloatParameterType name="computer_W_Type" sizeInBits="64">
				<UnitSet>
					<Unit>W</Unit>
				</UnitSet>
				<FloatDataEncoding sizeInBits="32" encoding="IEEE754_1985"/>
			</FloatParameterType>
			<FloatParameterType name="camera_W_Type" sizeInBits="64">
				<UnitSet>
					<Unit>W</Unit>
				</UnitSet>
				<FloatDataEncoding sizeInBits="32" encoding="IEEE754_1985"/>
			</FloatParameterType>
			<IntegerParameterType name="camera_silent_s_Type" signed="false" sizeInBits="32">
				<UnitSet>
					<Unit>s</Unit>
				</UnitSet>
				<IntegerDataEncoding sizeInBits="32" encoding="unsigned"/>
				<DefaultAlarm>
					<StaticAlarmRanges>
						<WarningRange maxInclusive="30"/>
					</StaticAlarmRanges>
				</DefaultAlarm>
			</IntegerParameterType>
			<EnumeratedParameterType name="camera_event_Type">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="5" label="camera-booted"/>
					<Enumeration value="6" label="camera-restarted"/>
				</EnumerationList>
			</EnumeratedParameterType>
			<EnumeratedParameterType name="PUS_EVENT_Type">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="0" label="0"/>
					<Enumeration value="1" label="1"/>
					<Enumeration value="2" label="2"/>
					<Enumeration value="3" label="3"/>
					<Enumeration value="4" label="4"/>
					<Enumeration value="5" label="5"/>
					<Enumeration value="6" label="6"/>
					<Enumeration value="272" label="272"/>
					<Enumeration value="273" label="273"/>
					<Enumeration value="274" label="274"/>
					<Enumeration value="275" label="275"/>
					<Enumeration value="288" label="288"/>
					<Enumeration value="289" label="289"/>
					<Enumeration value="304" label="304"/>
					<Enumeration value="305" label="305"/>
					<Enumeration value="306" label="306"/>
					<Enumeration value="307" label="307"/>
					<Enumeration value="308" label="308"/>
					<Enumeration value="320" label="320"/>
					<Enumeration value="321" label="321"/>
					<Enumeration value="336" label="336"/>
					<Enumeration value="337" label="337"/>
					<Enumeration value="352" label="352"/>
					<Enumeration value="353" label="353"/>
					<Enumeration value="384" label="384"/>
					<Enumeration value="385" label="385"/>
				</EnumerationList>
			</EnumeratedParameterType>
			<IntegerParameterType name="PUS_REPORT_APID_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="11" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="PUS_REPORT_COUNT_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="14" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="PUS_REPORT_STAGE_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerParameterType>
			<IntegerParameterType name="PUS_REPORT_CODE_Type" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerParameterType>
		</ParameterTypeSet>
		<ParameterSet>
			<Parameter name="VERSION" parameterTypeRef="VERSION_Type"/>
			<Parameter name="TYPE" parameterTypeRef="TYPE_Type"/>
			<Parameter name="SEC_HDR_FLG" parameterTypeRef="SEC_HDR_FLG_Type"/>
			<Parameter name="PKT_APID" parameterTypeRef="PKT_APID_Type"/>
			<Parameter name="SEQ_FLGS" parameterTypeRef="SEQ_FLGS_Type"/>
			<Parameter name="SRC_SEQ_CTR" parameterTypeRef="SRC_SEQ_CTR_Type"/>
			<Parameter name="PKT_LEN" parameterTypeRef="PKT_LEN_Type"/>
			<Parameter name="PUS_VERSION" parameterTypeRef="PUS_VERSION_Type"/>
			<Parameter name="PUS_TIME_STATUS" parameterTypeRef="PUS_TIME_STATUS_Type"/>
			<Parameter name="PUS_SERVICE" parameterTypeRef="PUS_SERVICE_Type"/>
			<Parameter name="PUS_SUBTYPE" parameterTypeRef="PUS_SUBTYPE_Type"/>
			<Parameter name="PUS_TYPE_COUNT" parameterTypeRef="PUS_TYPE_COUNT_Type"/>
			<Parameter name="PUS_DESTINATION" parameterTypeRef="PUS_DESTINATION_Type"/>
			<Parameter name="PUS_TIME" parameterTypeRef="PUS_TIME_Type"/>
			<Parameter name="PUS_SPARE_5" parameterTypeRef="PUS_SPARE_5_Type"/>
			<Parameter name="S1_APID" parameterTypeRef="S1_APID_Type"/>
			<Parameter name="PUS_SPARE_2" parameterTypeRef="PUS_SPARE_2_Type"/>
			<Parameter name="S1_count" parameterTypeRef="S1_count_Type"/>
			<Parameter name="PUS_CRC" parameterTypeRef="PUS_CRC_Type"/>
			<Parameter name="S1_code" parameterTypeRef="S1_code_Type"/>
			<Parameter name="S1_more" parameterTypeRef="S1_more_Type"/>
			<Parameter name="S1_failure" parameterTypeRef="S1_failure_Type"/>
			<Parameter name="S1_step" parameterTypeRef="S1_step_Type"/>
			<Parameter name="S1_more_from_bit_216" parameterTypeRef="S1_more_from_bit_216_Type"/>
			<Parameter name="S5_ID" parameterTypeRef="S5_ID_Type"/>
			<Parameter name="S5_SID" parameterTypeRef="S5_SID_Type"/>
			<Parameter name="S5_parameters" parameterTypeRef="S5_parameters_Type"/>
			<Parameter name="S5_counter" parameterTypeRef="S5_counter_Type"/>
			<Parameter name="S5_more" parameterTypeRef="S5_more_Type"/>
			<Parameter name="computer_event" parameterTypeRef="computer_event_Type"/>
			<Parameter name="S5_events" parameterTypeRef="S5_events_Type"/>
			<Parameter name="PUS_DATA" parameterTypeRef="PUS_DATA_Type"/>
			<Parameter name="S5_event" parameterTypeRef="S5_event_Type"/>
			<Parameter name="S3_structures" parameterTypeRef="S3_structures_Type"/>
			<Parameter name="S3_SID" parameterTypeRef="S3_SID_Type"/>
			<Parameter name="S3_enabled" parameterTypeRef="S3_enabled_Type"/>
			<Parameter name="S3_interval" parameterTypeRef="S3_interval_Type"/>
			<Parameter name="S3_parameters" parameterTypeRef="S3_parameters_Type"/>
			<Parameter name="PUS_DATA_from_bit_200" parameterTypeRef="PUS_DATA_from_bit_200_Type"/>
			<Parameter name="S3_parameter" parameterTypeRef="S3_parameter_Type"/>
			<Parameter name="PUS_SPARE_8" parameterTypeRef="PUS_SPARE_8_Type"/>
			<Parameter name="S9_central_time" parameterTypeRef="S9_central_time_Type"/>
			<Parameter name="S9_exponent" parameterTypeRef="S9_exponent_Type"/>
			<Parameter name="S9_time" parameterTypeRef="S9_time_Type"/>
			<Parameter name="S11_subschedules" parameterTypeRef="S11_subschedules_Type"/>
			<Parameter name="S11_subschedule" parameterTypeRef="S11_subschedule_Type"/>
			<Parameter name="S11_enabled" parameterTypeRef="S11_enabled_Type"/>
			<Parameter name="S11_entries" parameterTypeRef="S11_entries_Type"/>
			<Parameter name="S11_time" parameterTypeRef="S11_time_Type"/>
			<Parameter name="S11_command_request" parameterTypeRef="S11_command_request_Type"/>
			<Parameter name="S11_command_length" parameterTypeRef="S11_command_length_Type"/>
			<Parameter name="S11_command_data" parameterTypeRef="S11_command_data_Type"/>
			<Parameter name="S11_source" parameterTypeRef="S11_source_Type"/>
			<Parameter name="S11_APID" parameterTypeRef="S11_APID_Type"/>
			<Parameter name="S11_count" parameterTypeRef="S11_count_Type"/>
			<Parameter name="S12_checks" parameterTypeRef="S12_checks_Type"/>
			<Parameter name="S12_transitions" parameterTypeRef="S12_transitions_Type"/>
			<Parameter name="S12_check" parameterTypeRef="S12_check_Type"/>
			<Parameter name="S12_parameter" parameterTypeRef="S12_parameter_Type"/>
			<Parameter name="S12_type" parameterTypeRef="S12_type_Type"/>
			<Parameter name="S12_mask" parameterTypeRef="S12_mask_Type"/>
			<Parameter name="S12_raw" parameterTypeRef="S12_raw_Type"/>
			<Parameter name="S12_expected" parameterTypeRef="S12_expected_Type"/>
			<Parameter name="S12_from" parameterTypeRef="S12_from_Type"/>
			<Parameter name="S12_to" parameterTypeRef="S12_to_Type"/>
			<Parameter name="S12_time" parameterTypeRef="S12_time_Type"/>
			<Parameter name="S12_value" parameterTypeRef="S12_value_Type"/>
			<Parameter name="S12_limit" parameterTypeRef="S12_limit_Type"/>
			<Parameter name="S12_definitions" parameterTypeRef="S12_definitions_Type"/>
			<Parameter name="S12_enabled" parameterTypeRef="S12_enabled_Type"/>
			<Parameter name="S14_APIDs" parameterTypeRef="S14_APIDs_Type"/>
			<Parameter name="S14_APID" parameterTypeRef="S14_APID_Type"/>
			<Parameter name="S14_services" parameterTypeRef="S14_services_Type"/>
			<Parameter name="S14_of_service" parameterTypeRef="S14_of_service_Type"/>
			<Parameter name="S14_subtypes" parameterTypeRef="S14_subtypes_Type"/>
			<Parameter name="S14_of_subtype" parameterTypeRef="S14_of_subtype_Type"/>
			<Parameter name="S15_store" parameterTypeRef="S15_store_Type"/>
			<Parameter name="S15_APIDs" parameterTypeRef="S15_APIDs_Type"/>
			<Parameter name="PUS_DATA_from_bit_280" parameterTypeRef="PUS_DATA_from_bit_280_Type"/>
			<Parameter name="S15_APID" parameterTypeRef="S15_APID_Type"/>
			<Parameter name="S15_services" parameterTypeRef="S15_services_Type"/>
			<Parameter name="S15_of_service" parameterTypeRef="S15_of_service_Type"/>
			<Parameter name="S15_subtypes" parameterTypeRef="S15_subtypes_Type"/>
			<Parameter name="S15_of_subtype" parameterTypeRef="S15_of_subtype_Type"/>
			<Parameter name="S15_stores" parameterTypeRef="S15_stores_Type"/>
			<Parameter name="S15_oldest" parameterTypeRef="S15_oldest_Type"/>
			<Parameter name="S15_newest" parameterTypeRef="S15_newest_Type"/>
			<Parameter name="S15_start" parameterTypeRef="S15_start_Type"/>
			<Parameter name="S15_full" parameterTypeRef="S15_full_Type"/>
			<Parameter name="S15_lacking" parameterTypeRef="S15_lacking_Type"/>
			<Parameter name="S15_storing" parameterTypeRef="S15_storing_Type"/>
			<Parameter name="S15_open" parameterTypeRef="S15_open_Type"/>
			<Parameter name="S15_dumping" parameterTypeRef="S15_dumping_Type"/>
			<Parameter name="S15_size" parameterTypeRef="S15_size_Type"/>
			<Parameter name="S15_bounded" parameterTypeRef="S15_bounded_Type"/>
			<Parameter name="S15_channel" parameterTypeRef="S15_channel_Type"/>
			<Parameter name="S18_procedures" parameterTypeRef="S18_procedures_Type"/>
			<Parameter name="S18_procedure" parameterTypeRef="S18_procedure_Type" shortDescription="Four hexadecimal digits"/>
			<Parameter name="S18_status" parameterTypeRef="S18_status_Type"/>
			<Parameter name="S19_entries" parameterTypeRef="S19_entries_Type"/>
			<Parameter name="S19_APID" parameterTypeRef="S19_APID_Type"/>
			<Parameter name="S19_event" parameterTypeRef="S19_event_Type"/>
			<Parameter name="S19_enabled" parameterTypeRef="S19_enabled_Type"/>
			<Parameter name="S19_action_request" parameterTypeRef="S19_action_request_Type"/>
			<Parameter name="S19_action_length" parameterTypeRef="S19_action_length_Type"/>
			<Parameter name="S19_action_data" parameterTypeRef="S19_action_data_Type"/>
			<Parameter name="S20_parameters" parameterTypeRef="S20_parameters_Type"/>
			<Parameter name="S20_parameter" parameterTypeRef="S20_parameter_Type"/>
			<Parameter name="mode" parameterTypeRef="mode_Type"/>
			<Parameter name="power_W" parameterTypeRef="power_W_Type"/>
			<Parameter name="computer_W" parameterTypeRef="computer_W_Type"/>
			<Parameter name="camera_W" parameterTypeRef="camera_W_Type"/>
			<Parameter name="camera_silent_s" parameterTypeRef="camera_silent_s_Type"/>
			<Parameter name="camera_event" parameterTypeRef="camera_event_Type"/>
			<Parameter name="PUS_EVENT" parameterTypeRef="PUS_EVENT_Type"/>
			<Parameter name="PUS_REPORT_APID" parameterTypeRef="PUS_REPORT_APID_Type"/>
			<Parameter name="PUS_REPORT_COUNT" parameterTypeRef="PUS_REPORT_COUNT_Type"/>
			<Parameter name="PUS_REPORT_STAGE" parameterTypeRef="PUS_REPORT_STAGE_Type"/>
			<Parameter name="PUS_REPORT_CODE" parameterTypeRef="PUS_REPORT_CODE_Type"/>
		</ParameterSet>
		<ContainerSet>
			<SequenceContainer name="CCSDSPacket" abstract="true">
				<EntryList>
					<ParameterRefEntry parameterRef="VERSION"/>
					<ParameterRefEntry parameterRef="TYPE"/>
					<ParameterRefEntry parameterRef="SEC_HDR_FLG"/>
					<ParameterRefEntry parameterRef="PKT_APID"/>
					<ParameterRefEntry parameterRef="SEQ_FLGS"/>
					<ParameterRefEntry parameterRef="SRC_SEQ_CTR"/>
					<ParameterRefEntry parameterRef="PKT_LEN"/>
				</EntryList>
			</SequenceContainer>
			<SequenceContainer name="PUS_Packet" abstract="true">
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_VERSION"/>
					<ParameterRefEntry parameterRef="PUS_TIME_STATUS"/>
					<ParameterRefEntry parameterRef="PUS_SERVICE"/>
					<ParameterRefEntry parameterRef="PUS_SUBTYPE"/>
					<ParameterRefEntry parameterRef="PUS_TYPE_COUNT"/>
					<ParameterRefEntry parameterRef="PUS_DESTINATION"/>
					<ParameterRefEntry parameterRef="PUS_TIME"/>
				</EntryList>
				<BaseContainer containerRef="CCSDSPacket">
					<RestrictionCriteria>
						<Comparison parameterRef="SEC_HDR_FLG" value="1" useCalibratedValue="false"/>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_accepted">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_SPARE_5"/>
					<ParameterRefEntry parameterRef="S1_APID"/>
					<ParameterRefEntry parameterRef="PUS_SPARE_2"/>
					<ParameterRefEntry parameterRef="S1_count"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="1" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_rejected">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_SPARE_5"/>
					<ParameterRefEntry parameterRef="S1_APID"/>
					<ParameterRefEntry parameterRef="PUS_SPARE_2"/>
					<ParameterRefEntry parameterRef="S1_count"/>
					<ParameterRefEntry parameterRef="S1_code"/>
					<ParameterRefEntry parameterRef="S1_more"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="2" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_started">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_SPARE_5"/>
					<ParameterRefEntry parameterRef="S1_APID"/>
					<ParameterRefEntry parameterRef="PUS_SPARE_2"/>
					<ParameterRefEntry parameterRef="S1_count"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="3" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_not_started">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_SPARE_5"/>
					<ParameterRefEntry parameterRef="S1_APID"/>
					<ParameterRefEntry parameterRef="PUS_SPARE_2"/>
					<ParameterRefEntry parameterRef="S1_count"/>
					<ParameterRefEntry parameterRef="S1_code"/>
					<ParameterRefEntry parameterRef="S1_more"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="4" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_progress">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_SPARE_5"/>
					<ParameterRefEntry parameterRef="S1_APID"/>
					<ParameterRefEntry parameterRef="PUS_SPARE_2"/>
					<ParameterRefEntry parameterRef="S1_count"/>
					<ParameterRefEntry parameterRef="S1_step"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="5" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_step_failed">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_SPARE_5"/>
					<ParameterRefEntry parameterRef="S1_APID"/>
					<ParameterRefEntry parameterRef="PUS_SPARE_2"/>
					<ParameterRefEntry parameterRef="S1_count"/>
					<ParameterRefEntry parameterRef="S1_step"/>
					<ParameterRefEntry parameterRef="S1_code"/>
					<ParameterRefEntry parameterRef="S1_more_from_bit_216"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="6" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_completed">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_SPARE_5"/>
					<ParameterRefEntry parameterRef="S1_APID"/>
					<ParameterRefEntry parameterRef="PUS_SPARE_2"/>
					<ParameterRefEntry parameterRef="S1_count"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="7" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_failed">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_SPARE_5"/>
					<ParameterRefEntry parameterRef="S1_APID"/>
					<ParameterRefEntry parameterRef="PUS_SPARE_2"/>
					<ParameterRefEntry parameterRef="S1_count"/>
					<ParameterRefEntry parameterRef="S1_code"/>
					<ParameterRefEntry parameterRef="S1_more"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="8" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_not_routed">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_SPARE_5"/>
					<ParameterRefEntry parameterRef="S1_APID"/>
					<ParameterRefEntry parameterRef="PUS_SPARE_2"/>
					<ParameterRefEntry parameterRef="S1_count"/>
					<ParameterRefEntry parameterRef="S1_code"/>
					<ParameterRefEntry parameterRef="S1_more"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="10" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_information">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S5_ID"/>
					<ParameterRefEntry parameterRef="S5_SID"/>
					<ParameterRefEntry parameterRef="S5_parameters"/>
					<ParameterRefEntry parameterRef="S5_counter"/>
					<ParameterRefEntry parameterRef="S5_more"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="5" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="1" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_exception">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S5_ID"/>
					<ParameterRefEntry parameterRef="S5_SID"/>
					<ParameterRefEntry parameterRef="S5_parameters"/>
					<ParameterRefEntry parameterRef="S5_counter"/>
					<ParameterRefEntry parameterRef="S5_more"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="5" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="2" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_anomaly">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S5_ID"/>
					<ParameterRefEntry parameterRef="S5_SID"/>
					<ParameterRefEntry parameterRef="S5_parameters"/>
					<ParameterRefEntry parameterRef="S5_counter"/>
					<ParameterRefEntry parameterRef="S5_more"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="5" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="3" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_alarm">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S5_ID"/>
					<ParameterRefEntry parameterRef="S5_SID"/>
					<ParameterRefEntry parameterRef="S5_parameters"/>
					<ParameterRefEntry parameterRef="S5_counter"/>
					<ParameterRefEntry parameterRef="S5_more"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="5" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="4" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_disabled_events">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S5_events"/>
					<ParameterRefEntry parameterRef="PUS_DATA"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="5" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="8" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_alive">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="17" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="2" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_report_intervals">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S3_structures"/>
					<ParameterRefEntry parameterRef="PUS_DATA"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="3" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="35" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_report_definition">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S3_SID"/>
					<ParameterRefEntry parameterRef="S3_enabled"/>
					<ParameterRefEntry parameterRef="S3_interval"/>
					<ParameterRefEntry parameterRef="S3_parameters"/>
					<ParameterRefEntry parameterRef="PUS_DATA_from_bit_200"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="3" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="10" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_diagnostic_intervals">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S3_structures"/>
					<ParameterRefEntry parameterRef="PUS_DATA"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="3" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="36" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_diagnostic_definition">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S3_SID"/>
					<ParameterRefEntry parameterRef="S3_enabled"/>
					<ParameterRefEntry parameterRef="S3_interval"/>
					<ParameterRefEntry parameterRef="S3_parameters"/>
					<ParameterRefEntry parameterRef="PUS_DATA_from_bit_200"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="3" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="12" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_time">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S9_central_time"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="9" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="136" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="time_packet">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S9_exponent"/>
					<ParameterRefEntry parameterRef="S9_time"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="CCSDSPacket">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="0" useCalibratedValue="false"/>
							<Comparison parameterRef="SEC_HDR_FLG" value="0" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_timeline_status">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S11_subschedules"/>
					<ParameterRefEntry parameterRef="PUS_DATA"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="11" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="19" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_timeline_detail">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S11_entries"/>
					<ParameterRefEntry parameterRef="PUS_DATA"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="11" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="10" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_timeline_summary">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S11_entries"/>
					<ParameterRefEntry parameterRef="PUS_DATA"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="11" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="13" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_monitor_violations">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S12_checks"/>
					<ParameterRefEntry parameterRef="S12_transitions"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="12" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="11" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="PUS_1_12_12" abstract="true">
				<EntryList>
					<ParameterRefEntry parameterRef="S12_checks"/>
					<ParameterRefEntry parameterRef="S12_check"/>
					<ParameterRefEntry parameterRef="S12_parameter"/>
					<ParameterRefEntry parameterRef="S12_type"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="12" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="12" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_monitor_transition_expected">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S12_mask"/>
					<ParameterRefEntry parameterRef="S12_raw"/>
					<ParameterRefEntry parameterRef="S12_expected"/>
					<ParameterRefEntry parameterRef="S12_from"/>
					<ParameterRefEntry parameterRef="S12_to"/>
					<ParameterRefEntry parameterRef="S12_time"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_1_12_12">
					<RestrictionCriteria>
						<Comparison parameterRef="S12_type" value="0" useCalibratedValue="false"/>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_monitor_transition_limits">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S12_value"/>
					<ParameterRefEntry parameterRef="S12_limit"/>
					<ParameterRefEntry parameterRef="S12_from"/>
					<ParameterRefEntry parameterRef="S12_to"/>
					<ParameterRefEntry parameterRef="S12_time"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_1_12_12">
					<RestrictionCriteria>
						<Comparison parameterRef="S12_type" value="1" useCalibratedValue="false"/>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_monitor_checks">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S12_checks"/>
					<ParameterRefEntry parameterRef="S12_definitions"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="12" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="9" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_monitor_status">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S12_checks"/>
					<ParameterRefEntry parameterRef="PUS_DATA"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="12" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="14" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_downlink_choice">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S14_APIDs"/>
					<ParameterRefEntry parameterRef="PUS_DATA"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="14" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="4" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_store_selection">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S15_store"/>
					<ParameterRefEntry parameterRef="S15_APIDs"/>
					<ParameterRefEntry parameterRef="PUS_DATA_from_bit_280"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="15" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="6" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_store_catalogue">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S15_stores"/>
					<ParameterRefEntry parameterRef="PUS_DATA"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="15" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="13" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_store_status">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S15_stores"/>
					<ParameterRefEntry parameterRef="PUS_DATA"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="15" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="19" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_store_config">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S15_stores"/>
					<ParameterRefEntry parameterRef="PUS_DATA"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="15" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="23" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_procedures">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S18_procedures"/>
					<ParameterRefEntry parameterRef="PUS_DATA"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="18" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="9" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_procedures_aborted">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S18_procedures"/>
					<ParameterRefEntry parameterRef="PUS_DATA"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="18" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="18" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_actions">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S19_entries"/>
					<ParameterRefEntry parameterRef="PUS_DATA"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="19" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="7" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_actions_detail">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S19_entries"/>
					<ParameterRefEntry parameterRef="PUS_DATA"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="19" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="11" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="computer_values">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S20_parameters"/>
					<ParameterRefEntry parameterRef="PUS_DATA"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="20" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="2" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="camera_accepted">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_SPARE_5"/>
					<ParameterRefEntry parameterRef="S1_APID"/>
					<ParameterRefEntry parameterRef="PUS_SPARE_2"/>
					<ParameterRefEntry parameterRef="S1_count"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="32" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="1" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="camera_rejected">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_SPARE_5"/>
					<ParameterRefEntry parameterRef="S1_APID"/>
					<ParameterRefEntry parameterRef="PUS_SPARE_2"/>
					<ParameterRefEntry parameterRef="S1_count"/>
					<ParameterRefEntry parameterRef="S1_code"/>
					<ParameterRefEntry parameterRef="S1_more"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="32" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="2" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="camera_started">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_SPARE_5"/>
					<ParameterRefEntry parameterRef="S1_APID"/>
					<ParameterRefEntry parameterRef="PUS_SPARE_2"/>
					<ParameterRefEntry parameterRef="S1_count"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="32" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="3" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="camera_not_started">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_SPARE_5"/>
					<ParameterRefEntry parameterRef="S1_APID"/>
					<ParameterRefEntry parameterRef="PUS_SPARE_2"/>
					<ParameterRefEntry parameterRef="S1_count"/>
					<ParameterRefEntry parameterRef="S1_code"/>
					<ParameterRefEntry parameterRef="S1_more"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="32" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="4" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="camera_progress">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_SPARE_5"/>
					<ParameterRefEntry parameterRef="S1_APID"/>
					<ParameterRefEntry parameterRef="PUS_SPARE_2"/>
					<ParameterRefEntry parameterRef="S1_count"/>
					<ParameterRefEntry parameterRef="S1_step"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="32" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="5" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="camera_step_failed">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_SPARE_5"/>
					<ParameterRefEntry parameterRef="S1_APID"/>
					<ParameterRefEntry parameterRef="PUS_SPARE_2"/>
					<ParameterRefEntry parameterRef="S1_count"/>
					<ParameterRefEntry parameterRef="S1_step"/>
					<ParameterRefEntry parameterRef="S1_code"/>
					<ParameterRefEntry parameterRef="S1_more_from_bit_216"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="32" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="6" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="camera_completed">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_SPARE_5"/>
					<ParameterRefEntry parameterRef="S1_APID"/>
					<ParameterRefEntry parameterRef="PUS_SPARE_2"/>
					<ParameterRefEntry parameterRef="S1_count"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="32" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="7" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="camera_failed">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_SPARE_5"/>
					<ParameterRefEntry parameterRef="S1_APID"/>
					<ParameterRefEntry parameterRef="PUS_SPARE_2"/>
					<ParameterRefEntry parameterRef="S1_count"/>
					<ParameterRefEntry parameterRef="S1_code"/>
					<ParameterRefEntry parameterRef="S1_more"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="32" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="8" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="camera_information">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S5_ID"/>
					<ParameterRefEntry parameterRef="S5_SID"/>
					<ParameterRefEntry parameterRef="S5_parameters"/>
					<ParameterRefEntry parameterRef="S5_counter"/>
					<ParameterRefEntry parameterRef="S5_more"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="32" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="5" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="1" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="camera_exception">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S5_ID"/>
					<ParameterRefEntry parameterRef="S5_SID"/>
					<ParameterRefEntry parameterRef="S5_parameters"/>
					<ParameterRefEntry parameterRef="S5_counter"/>
					<ParameterRefEntry parameterRef="S5_more"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="32" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="5" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="2" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="camera_anomaly">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S5_ID"/>
					<ParameterRefEntry parameterRef="S5_SID"/>
					<ParameterRefEntry parameterRef="S5_parameters"/>
					<ParameterRefEntry parameterRef="S5_counter"/>
					<ParameterRefEntry parameterRef="S5_more"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="32" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="5" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="3" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="camera_alarm">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S5_ID"/>
					<ParameterRefEntry parameterRef="S5_SID"/>
					<ParameterRefEntry parameterRef="S5_parameters"/>
					<ParameterRefEntry parameterRef="S5_counter"/>
					<ParameterRefEntry parameterRef="S5_more"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="32" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="5" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="4" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="camera_disabled_events">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="S5_events"/>
					<ParameterRefEntry parameterRef="PUS_DATA"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="32" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="5" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="8" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="camera_alive">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="32" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="17" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="2" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="PUS_1_3_25" abstract="true">
				<EntryList>
					<ParameterRefEntry parameterRef="S3_SID"/>
				</EntryList>
				<BaseContainer containerRef="PUS_Packet">
					<RestrictionCriteria>
						<ComparisonList>
							<Comparison parameterRef="PKT_APID" value="1" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SERVICE" value="3" useCalibratedValue="false"/>
							<Comparison parameterRef="PUS_SUBTYPE" value="25" useCalibratedValue="false"/>
						</ComparisonList>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
			<SequenceContainer name="housekeeping_1">
				<AncillaryDataSet>
					<AncillaryData name="Yamcs">UseAsArchivingPartition</AncillaryData>
				</AncillaryDataSet>
				<EntryList>
					<ParameterRefEntry parameterRef="mode"/>
					<ParameterRefEntry parameterRef="power_W"/>
					<ParameterRefEntry parameterRef="computer_W"/>
					<ParameterRefEntry parameterRef="camera_W"/>
					<ParameterRefEntry parameterRef="camera_silent_s"/>
					<ParameterRefEntry parameterRef="PUS_CRC"/>
				</EntryList>
				<BaseContainer containerRef="PUS_1_3_25">
					<RestrictionCriteria>
						<Comparison parameterRef="S3_SID" value="1" useCalibratedValue="false"/>
					</RestrictionCriteria>
				</BaseContainer>
			</SequenceContainer>
		</ContainerSet>
	</TelemetryMetaData>
	<CommandMetaData>
		<ArgumentTypeSet>
			<IntegerArgumentType name="PUS_Telecommand-TC_APID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="11" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="PUS_Telecommand-TC_ACK" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="4" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="PUS_Telecommand-TC_TYPE" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="PUS_Telecommand-TC_STYPE" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="events_enable-events" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="events_enable-event" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="events_enable-event-Array" arrayTypeRef="events_enable-event">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="events"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="events_disable-events" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="events_disable-event" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="events_disable-event-Array" arrayTypeRef="events_disable-event">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="events"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="report_define-SID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="report_define-interval" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="report_define-parameters" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="report_define-parameter" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="report_define-parameter-Array" arrayTypeRef="report_define-parameter">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="parameters"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="report_clear-structures" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="report_clear-SID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="report_clear-SID-Array" arrayTypeRef="report_clear-SID">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="structures"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="report_enable-structures" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="report_enable-SID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="report_enable-SID-Array" arrayTypeRef="report_enable-SID">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="structures"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="report_disable-structures" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="report_disable-SID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="report_disable-SID-Array" arrayTypeRef="report_disable-SID">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="structures"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="report_list-structures" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="report_list-SID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="report_list-SID-Array" arrayTypeRef="report_list-SID">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="structures"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="report_once-structures" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="report_once-SID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="report_once-SID-Array" arrayTypeRef="report_once-SID">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="structures"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="report_append-SID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="report_append-parameters" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="report_append-parameter" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="report_append-parameter-Array" arrayTypeRef="report_append-parameter">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="parameters"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="report_interval-structures" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="report_interval-SID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="report_interval-interval" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<AggregateArgumentType name="report_interval-structures_list-Record">
				<MemberList>
					<Member name="SID" typeRef="report_interval-SID"/>
					<Member name="interval" typeRef="report_interval-interval"/>
				</MemberList>
			</AggregateArgumentType>
			<ArrayArgumentType name="report_interval-structures_list-Array" arrayTypeRef="report_interval-structures_list-Record">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="structures"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="report_intervals-structures" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="report_intervals-SID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="report_intervals-SID-Array" arrayTypeRef="report_intervals-SID">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="structures"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="diagnostic_define-SID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="diagnostic_define-interval" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="diagnostic_define-parameters" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="diagnostic_define-parameter" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="diagnostic_define-parameter-Array" arrayTypeRef="diagnostic_define-parameter">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="parameters"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="diagnostic_clear-structures" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="diagnostic_clear-SID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="diagnostic_clear-SID-Array" arrayTypeRef="diagnostic_clear-SID">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="structures"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="diagnostic_enable-structures" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="diagnostic_enable-SID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="diagnostic_enable-SID-Array" arrayTypeRef="diagnostic_enable-SID">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="structures"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="diagnostic_disable-structures" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="diagnostic_disable-SID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="diagnostic_disable-SID-Array" arrayTypeRef="diagnostic_disable-SID">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="structures"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="diagnostic_list-structures" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="diagnostic_list-SID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="diagnostic_list-SID-Array" arrayTypeRef="diagnostic_list-SID">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="structures"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="diagnostic_once-structures" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="diagnostic_once-SID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="diagnostic_once-SID-Array" arrayTypeRef="diagnostic_once-SID">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="structures"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="diagnostic_append-SID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="diagnostic_append-parameters" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="diagnostic_append-parameter" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="diagnostic_append-parameter-Array" arrayTypeRef="diagnostic_append-parameter">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="parameters"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="diagnostic_interval-structures" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="diagnostic_interval-SID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="diagnostic_interval-interval" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<AggregateArgumentType name="diagnostic_interval-structures_list-Record">
				<MemberList>
					<Member name="SID" typeRef="diagnostic_interval-SID"/>
					<Member name="interval" typeRef="diagnostic_interval-interval"/>
				</MemberList>
			</AggregateArgumentType>
			<ArrayArgumentType name="diagnostic_interval-structures_list-Array" arrayTypeRef="diagnostic_interval-structures_list-Record">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="structures"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="diagnostic_intervals-structures" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="diagnostic_intervals-SID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="diagnostic_intervals-SID-Array" arrayTypeRef="diagnostic_intervals-SID">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="structures"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="time_synchronise-APID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="time_verify-APID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<AbsoluteTimeArgumentType name="time_set-from">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeArgumentType>
			<AbsoluteTimeArgumentType name="time_set-to">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeArgumentType>
			<IntegerArgumentType name="time_rate-exponent" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
				<ValidRangeSet>
					<ValidRange minInclusive="0" maxInclusive="8"/>
				</ValidRangeSet>
			</IntegerArgumentType>
			<IntegerArgumentType name="timeline_insert-subschedule" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<AbsoluteTimeArgumentType name="timeline_insert-time">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeArgumentType>
			<BinaryArgumentType name="timeline_insert-command">
				<UnitSet/>
				<BinaryDataEncoding>
					<SizeInBits>
						<FixedValue>-1</FixedValue>
					</SizeInBits>
				</BinaryDataEncoding>
			</BinaryArgumentType>
			<IntegerArgumentType name="subschedule_enable-subschedules" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="subschedule_enable-subschedule" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="subschedule_enable-subschedule-Array" arrayTypeRef="subschedule_enable-subschedule">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="subschedules"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="subschedule_disable-subschedules" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="subschedule_disable-subschedule" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="subschedule_disable-subschedule-Array" arrayTypeRef="subschedule_disable-subschedule">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="subschedules"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="timeline_delete-commands" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="timeline_delete-source" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="timeline_delete-APID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="timeline_delete-count" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<AggregateArgumentType name="timeline_delete-commands_list-Record">
				<MemberList>
					<Member name="source" typeRef="timeline_delete-source"/>
					<Member name="APID" typeRef="timeline_delete-APID"/>
					<Member name="count" typeRef="timeline_delete-count"/>
				</MemberList>
			</AggregateArgumentType>
			<ArrayArgumentType name="timeline_delete-commands_list-Array" arrayTypeRef="timeline_delete-commands_list-Record">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="commands"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<AbsoluteTimeArgumentType name="timeline_delete_span-from">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeArgumentType>
			<AbsoluteTimeArgumentType name="timeline_delete_span-to">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeArgumentType>
			<IntegerArgumentType name="timeline_delete_span-subschedules" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="timeline_delete_span-subschedule" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="timeline_delete_span-subschedule-Array" arrayTypeRef="timeline_delete_span-subschedule">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="subschedules"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="timeline_list-commands" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="timeline_list-source" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="timeline_list-APID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="timeline_list-count" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<AggregateArgumentType name="timeline_list-commands_list-Record">
				<MemberList>
					<Member name="source" typeRef="timeline_list-source"/>
					<Member name="APID" typeRef="timeline_list-APID"/>
					<Member name="count" typeRef="timeline_list-count"/>
				</MemberList>
			</AggregateArgumentType>
			<ArrayArgumentType name="timeline_list-commands_list-Array" arrayTypeRef="timeline_list-commands_list-Record">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="commands"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<AbsoluteTimeArgumentType name="timeline_list_span-from">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeArgumentType>
			<AbsoluteTimeArgumentType name="timeline_list_span-to">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeArgumentType>
			<IntegerArgumentType name="timeline_list_span-subschedules" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="timeline_list_span-subschedule" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="timeline_list_span-subschedule-Array" arrayTypeRef="timeline_list_span-subschedule">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="subschedules"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="timeline_summarise-commands" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="timeline_summarise-source" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="timeline_summarise-APID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="timeline_summarise-count" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<AggregateArgumentType name="timeline_summarise-commands_list-Record">
				<MemberList>
					<Member name="source" typeRef="timeline_summarise-source"/>
					<Member name="APID" typeRef="timeline_summarise-APID"/>
					<Member name="count" typeRef="timeline_summarise-count"/>
				</MemberList>
			</AggregateArgumentType>
			<ArrayArgumentType name="timeline_summarise-commands_list-Array" arrayTypeRef="timeline_summarise-commands_list-Record">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="commands"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<AbsoluteTimeArgumentType name="timeline_summarise_span-from">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeArgumentType>
			<AbsoluteTimeArgumentType name="timeline_summarise_span-to">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeArgumentType>
			<IntegerArgumentType name="timeline_summarise_span-subschedules" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="timeline_summarise_span-subschedule" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="timeline_summarise_span-subschedule-Array" arrayTypeRef="timeline_summarise_span-subschedule">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="subschedules"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="timeline_shift-offset" signed="true" sizeInBits="32">
				<UnitSet>
					<Unit>ms</Unit>
				</UnitSet>
				<IntegerDataEncoding sizeInBits="32" encoding="twosComplement"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="timeline_shift-commands" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="timeline_shift-source" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="timeline_shift-APID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="timeline_shift-count" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<AggregateArgumentType name="timeline_shift-commands_list-Record">
				<MemberList>
					<Member name="source" typeRef="timeline_shift-source"/>
					<Member name="APID" typeRef="timeline_shift-APID"/>
					<Member name="count" typeRef="timeline_shift-count"/>
				</MemberList>
			</AggregateArgumentType>
			<ArrayArgumentType name="timeline_shift-commands_list-Array" arrayTypeRef="timeline_shift-commands_list-Record">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="commands"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="timeline_shift_span-offset" signed="true" sizeInBits="32">
				<UnitSet>
					<Unit>ms</Unit>
				</UnitSet>
				<IntegerDataEncoding sizeInBits="32" encoding="twosComplement"/>
			</IntegerArgumentType>
			<AbsoluteTimeArgumentType name="timeline_shift_span-from">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeArgumentType>
			<AbsoluteTimeArgumentType name="timeline_shift_span-to">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeArgumentType>
			<IntegerArgumentType name="timeline_shift_span-subschedules" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="timeline_shift_span-subschedule" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="timeline_shift_span-subschedule-Array" arrayTypeRef="timeline_shift_span-subschedule">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="subschedules"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="timeline_shift_all-offset" signed="true" sizeInBits="32">
				<UnitSet>
					<Unit>ms</Unit>
				</UnitSet>
				<IntegerDataEncoding sizeInBits="32" encoding="twosComplement"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_enable-checks" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_enable-check" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="monitor_enable-check-Array" arrayTypeRef="monitor_enable-check">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="checks"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="monitor_disable-checks" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_disable-check" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="monitor_disable-check-Array" arrayTypeRef="monitor_disable-check">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="checks"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="monitor_delete-checks" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_delete-check" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="monitor_delete-check-Array" arrayTypeRef="monitor_delete-check">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="checks"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="monitor_add_expected-check" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_add_expected-parameter" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_add_expected-interval" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_add_expected-repetitions" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_add_expected-mask" signed="false" sizeInBits="64">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="64" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_add_expected-expected" signed="false" sizeInBits="64">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="64" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_add_expected-event" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_modify_expected-check" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_modify_expected-parameter" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_modify_expected-repetitions" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_modify_expected-mask" signed="false" sizeInBits="64">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="64" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_modify_expected-expected" signed="false" sizeInBits="64">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="64" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_modify_expected-event" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_add_limits-check" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_add_limits-parameter" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_add_limits-interval" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_add_limits-repetitions" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<FloatArgumentType name="monitor_add_limits-low" sizeInBits="64">
				<UnitSet/>
				<FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985"/>
			</FloatArgumentType>
			<IntegerArgumentType name="monitor_add_limits-low_event" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<FloatArgumentType name="monitor_add_limits-high" sizeInBits="64">
				<UnitSet/>
				<FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985"/>
			</FloatArgumentType>
			<IntegerArgumentType name="monitor_add_limits-high_event" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_modify_limits-check" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_modify_limits-parameter" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_modify_limits-repetitions" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<FloatArgumentType name="monitor_modify_limits-low" sizeInBits="64">
				<UnitSet/>
				<FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985"/>
			</FloatArgumentType>
			<IntegerArgumentType name="monitor_modify_limits-low_event" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<FloatArgumentType name="monitor_modify_limits-high" sizeInBits="64">
				<UnitSet/>
				<FloatDataEncoding sizeInBits="64" encoding="IEEE754_1985"/>
			</FloatArgumentType>
			<IntegerArgumentType name="monitor_modify_limits-high_event" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_list-checks" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="monitor_list-check" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="monitor_list-check-Array" arrayTypeRef="monitor_list-check">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="checks"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="downlink_add-APID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="downlink_add-of_service" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="downlink_add-subtypes" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="downlink_add-of_subtype" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="downlink_add-of_subtype-Array" arrayTypeRef="downlink_add-of_subtype">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="subtypes"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="downlink_delete-APID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="downlink_delete-of_service" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="downlink_delete-subtypes" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="downlink_delete-of_subtype" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="downlink_delete-of_subtype-Array" arrayTypeRef="downlink_delete-of_subtype">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="subtypes"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<StringArgumentType name="store_dump-store">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>120</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<AbsoluteTimeArgumentType name="store_dump-from">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeArgumentType>
			<AbsoluteTimeArgumentType name="store_dump-to">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeArgumentType>
			<IntegerArgumentType name="store_enable-stores" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<StringArgumentType name="store_enable-store">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>120</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<ArrayArgumentType name="store_enable-store-Array" arrayTypeRef="store_enable-store">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="stores"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="store_disable-stores" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<StringArgumentType name="store_disable-store">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>120</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<ArrayArgumentType name="store_disable-store-Array" arrayTypeRef="store_disable-store">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="stores"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<StringArgumentType name="store_select-store">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>120</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<IntegerArgumentType name="store_select-APID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="store_select-of_service" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="store_select-subtypes" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="store_select-of_subtype" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="store_select-of_subtype-Array" arrayTypeRef="store_select-of_subtype">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="subtypes"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<StringArgumentType name="store_deselect-store">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>120</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<IntegerArgumentType name="store_deselect-APID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="store_deselect-of_service" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="store_deselect-subtypes" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="store_deselect-of_subtype" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="store_deselect-of_subtype-Array" arrayTypeRef="store_deselect-of_subtype">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="subtypes"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<StringArgumentType name="store_selection-store">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>120</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<AbsoluteTimeArgumentType name="store_delete-time">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeArgumentType>
			<IntegerArgumentType name="store_delete-stores" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<StringArgumentType name="store_delete-store">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>120</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<ArrayArgumentType name="store_delete-store-Array" arrayTypeRef="store_delete-store">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="stores"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="store_catalogue-stores" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<StringArgumentType name="store_catalogue-store">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>120</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<ArrayArgumentType name="store_catalogue-store-Array" arrayTypeRef="store_catalogue-store">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="stores"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<AbsoluteTimeArgumentType name="store_set_start-time">
				<Encoding units="seconds" scale="1.52587890625e-05" offset="0">
					<IntegerDataEncoding sizeInBits="48" encoding="unsigned"/>
				</Encoding>
				<ReferenceTime>
					<Epoch>TAI</Epoch>
				</ReferenceTime>
			</AbsoluteTimeArgumentType>
			<IntegerArgumentType name="store_set_start-stores" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<StringArgumentType name="store_set_start-store">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>120</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<ArrayArgumentType name="store_set_start-store-Array" arrayTypeRef="store_set_start-store">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="stores"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="store_resume-stores" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<StringArgumentType name="store_resume-store">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>120</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<ArrayArgumentType name="store_resume-store-Array" arrayTypeRef="store_resume-store">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="stores"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="store_suspend-stores" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<StringArgumentType name="store_suspend-store">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>120</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<ArrayArgumentType name="store_suspend-store-Array" arrayTypeRef="store_suspend-store">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="stores"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="store_abort-stores" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<StringArgumentType name="store_abort-store">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>120</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<ArrayArgumentType name="store_abort-store-Array" arrayTypeRef="store_abort-store">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="stores"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<StringArgumentType name="procedure_delete-procedure">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>32</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<StringArgumentType name="procedure_start-procedure">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>32</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<IntegerArgumentType name="procedure_start-arguments" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="procedure_start-parameter" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="procedure_start-value" signed="false" sizeInBits="64">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="64" encoding="unsigned"/>
			</IntegerArgumentType>
			<AggregateArgumentType name="procedure_start-arguments_list-Record">
				<MemberList>
					<Member name="parameter" typeRef="procedure_start-parameter"/>
					<Member name="value" typeRef="procedure_start-value"/>
				</MemberList>
			</AggregateArgumentType>
			<ArrayArgumentType name="procedure_start-arguments_list-Array" arrayTypeRef="procedure_start-arguments_list-Record">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="arguments"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<StringArgumentType name="procedure_stop-procedure">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>32</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<StringArgumentType name="procedure_suspend-procedure">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>32</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<StringArgumentType name="procedure_resume-procedure">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>32</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<StringArgumentType name="procedure_set-procedure">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>32</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<IntegerArgumentType name="procedure_set-arguments" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="procedure_set-parameter" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="procedure_set-value" signed="false" sizeInBits="64">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="64" encoding="unsigned"/>
			</IntegerArgumentType>
			<AggregateArgumentType name="procedure_set-arguments_list-Record">
				<MemberList>
					<Member name="parameter" typeRef="procedure_set-parameter"/>
					<Member name="value" typeRef="procedure_set-value"/>
				</MemberList>
			</AggregateArgumentType>
			<ArrayArgumentType name="procedure_set-arguments_list-Array" arrayTypeRef="procedure_set-arguments_list-Record">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="arguments"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<StringArgumentType name="procedure_load-procedure">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>32</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<IntegerArgumentType name="procedure_load-length" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<BinaryArgumentType name="procedure_load-code">
				<UnitSet/>
				<BinaryDataEncoding>
					<SizeInBits>
						<FixedValue>-1</FixedValue>
					</SizeInBits>
				</BinaryDataEncoding>
			</BinaryArgumentType>
			<StringArgumentType name="procedure_abort-procedure">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>32</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<StringArgumentType name="procedure_stop_and_delete-procedure">
				<UnitSet/>
				<StringDataEncoding encoding="UTF-8">
					<SizeInBits>
						<Fixed>
							<FixedValue>32</FixedValue>
						</Fixed>
					</SizeInBits>
				</StringDataEncoding>
			</StringArgumentType>
			<IntegerArgumentType name="action_delete-entries" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="action_delete-APID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="action_delete-event" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<AggregateArgumentType name="action_delete-entries_list-Record">
				<MemberList>
					<Member name="APID" typeRef="action_delete-APID"/>
					<Member name="event" typeRef="action_delete-event"/>
				</MemberList>
			</AggregateArgumentType>
			<ArrayArgumentType name="action_delete-entries_list-Array" arrayTypeRef="action_delete-entries_list-Record">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="entries"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="action_enable-entries" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="action_enable-APID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="action_enable-event" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<AggregateArgumentType name="action_enable-entries_list-Record">
				<MemberList>
					<Member name="APID" typeRef="action_enable-APID"/>
					<Member name="event" typeRef="action_enable-event"/>
				</MemberList>
			</AggregateArgumentType>
			<ArrayArgumentType name="action_enable-entries_list-Array" arrayTypeRef="action_enable-entries_list-Record">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="entries"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="action_disable-entries" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="action_disable-APID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="action_disable-event" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<AggregateArgumentType name="action_disable-entries_list-Record">
				<MemberList>
					<Member name="APID" typeRef="action_disable-APID"/>
					<Member name="event" typeRef="action_disable-event"/>
				</MemberList>
			</AggregateArgumentType>
			<ArrayArgumentType name="action_disable-entries_list-Array" arrayTypeRef="action_disable-entries_list-Record">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="entries"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="action_add-APID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="action_add-event" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<BinaryArgumentType name="action_add-action">
				<UnitSet/>
				<BinaryDataEncoding>
					<SizeInBits>
						<FixedValue>-1</FixedValue>
					</SizeInBits>
				</BinaryDataEncoding>
			</BinaryArgumentType>
			<IntegerArgumentType name="action_detail-entries" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="action_detail-APID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="action_detail-event" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<AggregateArgumentType name="action_detail-entries_list-Record">
				<MemberList>
					<Member name="APID" typeRef="action_detail-APID"/>
					<Member name="event" typeRef="action_detail-event"/>
				</MemberList>
			</AggregateArgumentType>
			<ArrayArgumentType name="action_detail-entries_list-Array" arrayTypeRef="action_detail-entries_list-Record">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="entries"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="values_report-parameters" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="values_report-parameter" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="values_report-parameter-Array" arrayTypeRef="values_report-parameter">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="parameters"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="values_set-parameter" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<BinaryArgumentType name="values_set-value">
				<UnitSet/>
				<BinaryDataEncoding>
					<SizeInBits>
						<FixedValue>-1</FixedValue>
					</SizeInBits>
				</BinaryDataEncoding>
			</BinaryArgumentType>
			<IntegerArgumentType name="camera_events_enable-events" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="camera_events_enable-event" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="camera_events_enable-event-Array" arrayTypeRef="camera_events_enable-event">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="events"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="camera_events_disable-events" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="camera_events_disable-event" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<ArrayArgumentType name="camera_events_disable-event-Array" arrayTypeRef="camera_events_disable-event">
				<DimensionList>
					<Dimension>
						<StartingIndex>
							<FixedValue>0</FixedValue>
						</StartingIndex>
						<EndingIndex>
							<DynamicValue>
								<ArgumentInstanceRef argumentRef="events"/>
								<LinearAdjustment slope="1" intercept="-1"/>
							</DynamicValue>
						</EndingIndex>
					</Dimension>
				</DimensionList>
			</ArrayArgumentType>
			<IntegerArgumentType name="path_switch-APID" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<IntegerArgumentType name="path_switch-source" signed="false" sizeInBits="32">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
			</IntegerArgumentType>
			<EnumeratedArgumentType name="path_switch-enabled">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="0" label="no"/>
					<Enumeration value="1" label="yes"/>
				</EnumerationList>
			</EnumeratedArgumentType>
			<EnumeratedArgumentType name="lcl_on-LCL">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="1" label="camera"/>
				</EnumerationList>
			</EnumeratedArgumentType>
			<EnumeratedArgumentType name="lcl_off-LCL">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="1" label="camera"/>
				</EnumerationList>
			</EnumeratedArgumentType>
			<EnumeratedArgumentType name="mode-mode">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="1" label="nominal"/>
				</EnumerationList>
			</EnumeratedArgumentType>
			<EnumeratedArgumentType name="power_cycle-unit">
				<UnitSet/>
				<IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
				<EnumerationList>
					<Enumeration value="1" label="camera"/>
				</EnumerationList>
			</EnumeratedArgumentType>
		</ArgumentTypeSet>
		<MetaCommandSet>
			<MetaCommand name="PUS_Telecommand" abstract="true">
				<ArgumentList>
					<Argument name="TC_APID" argumentTypeRef="PUS_Telecommand-TC_APID"/>
					<Argument name="TC_ACK" argumentTypeRef="PUS_Telecommand-TC_ACK"/>
					<Argument name="TC_TYPE" argumentTypeRef="PUS_Telecommand-TC_TYPE"/>
					<Argument name="TC_STYPE" argumentTypeRef="PUS_Telecommand-TC_STYPE"/>
				</ArgumentList>
				<CommandContainer name="PUS_Telecommand">
					<EntryList>
						<FixedValueEntry name="version" binaryValue="00" sizeInBits="3"/>
						<FixedValueEntry name="telecommand" binaryValue="01" sizeInBits="1"/>
						<FixedValueEntry name="secondary_header" binaryValue="01" sizeInBits="1"/>
						<ArgumentRefEntry argumentRef="TC_APID"/>
						<FixedValueEntry name="grouping" binaryValue="03" sizeInBits="2"/>
						<FixedValueEntry name="TC_COUNT" binaryValue="0000" sizeInBits="14"/>
						<FixedValueEntry name="TC_LEN" binaryValue="0000" sizeInBits="16"/>
						<FixedValueEntry name="PUS_version" binaryValue="02" sizeInBits="4"/>
						<ArgumentRefEntry argumentRef="TC_ACK"/>
						<ArgumentRefEntry argumentRef="TC_TYPE"/>
						<ArgumentRefEntry argumentRef="TC_STYPE"/>
						<FixedValueEntry name="source" binaryValue="0000" sizeInBits="16"/>
					</EntryList>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="PUS_Verified_1" abstract="true">
				<BaseMetaCommand metaCommandRef="PUS_Telecommand"/>
				<CommandContainer name="PUS_Verified_1">
					<EntryList/>
					<BaseContainer containerRef="PUS_Telecommand"/>
				</CommandContainer>
				<VerifierSet>
					<AcceptedVerifier name="Accepted">
						<CustomAlgorithm name="PUS_Verified_1_Accepted">
							<AlgorithmText language="Java">org.yamcs.pus.Pus1Verifier({stage: 1, template: &#34;failure code {code}&#34;})</AlgorithmText>
							<InputSet>
								<InputParameterInstanceRef parameterRef="/yamcs/cmd/arg/TC_APID" inputName="sentApid"/>
								<InputParameterInstanceRef parameterRef="/yamcs/cmdHist/ccsds-seqcount" inputName="sentCount"/>
								<InputParameterInstanceRef parameterRef="PUS_REPORT_APID" inputName="reportedApid"/>
								<InputParameterInstanceRef parameterRef="PUS_REPORT_COUNT" inputName="reportedCount"/>
								<InputParameterInstanceRef parameterRef="PUS_REPORT_STAGE" inputName="stage"/>
								<InputParameterInstanceRef parameterRef="PUS_REPORT_CODE" inputName="code"/>
							</InputSet>
						</CustomAlgorithm>
						<CheckWindow timeToStopChecking="PT60S" timeWindowIsRelativeTo="commandRelease"/>
					</AcceptedVerifier>
					<ExecutionVerifier name="Started">
						<CustomAlgorithm name="PUS_Verified_1_Started">
							<AlgorithmText language="Java">org.yamcs.pus.Pus1Verifier({stage: 3, template: &#34;failure code {code}&#34;})</AlgorithmText>
							<InputSet>
								<InputParameterInstanceRef parameterRef="/yamcs/cmd/arg/TC_APID" inputName="sentApid"/>
								<InputParameterInstanceRef parameterRef="/yamcs/cmdHist/ccsds-seqcount" inputName="sentCount"/>
								<InputParameterInstanceRef parameterRef="PUS_REPORT_APID" inputName="reportedApid"/>
								<InputParameterInstanceRef parameterRef="PUS_REPORT_COUNT" inputName="reportedCount"/>
								<InputParameterInstanceRef parameterRef="PUS_REPORT_STAGE" inputName="stage"/>
								<InputParameterInstanceRef parameterRef="PUS_REPORT_CODE" inputName="code"/>
							</InputSet>
						</CustomAlgorithm>
						<CheckWindow timeToStopChecking="PT60S" timeWindowIsRelativeTo="commandRelease"/>
					</ExecutionVerifier>
					<CompleteVerifier name="Completed">
						<CustomAlgorithm name="PUS_Verified_1_Completed">
							<AlgorithmText language="Java">org.yamcs.pus.Pus1Verifier({stage: 7, template: &#34;failure code {code}&#34;})</AlgorithmText>
							<InputSet>
								<InputParameterInstanceRef parameterRef="/yamcs/cmd/arg/TC_APID" inputName="sentApid"/>
								<InputParameterInstanceRef parameterRef="/yamcs/cmdHist/ccsds-seqcount" inputName="sentCount"/>
								<InputParameterInstanceRef parameterRef="PUS_REPORT_APID" inputName="reportedApid"/>
								<InputParameterInstanceRef parameterRef="PUS_REPORT_COUNT" inputName="reportedCount"/>
								<InputParameterInstanceRef parameterRef="PUS_REPORT_STAGE" inputName="stage"/>
								<InputParameterInstanceRef parameterRef="PUS_REPORT_CODE" inputName="code"/>
							</InputSet>
						</CustomAlgorithm>
						<CheckWindow timeToStopChecking="PT60S" timeWindowIsRelativeTo="commandRelease"/>
					</CompleteVerifier>
					<FailedVerifier name="Undelivered">
						<CustomAlgorithm name="PUS_Verified_1_Undelivered">
							<AlgorithmText language="Java">org.yamcs.pus.Pus1Verifier({stage: 10, template: &#34;failure code {code}&#34;})</AlgorithmText>
							<InputSet>
								<InputParameterInstanceRef parameterRef="/yamcs/cmd/arg/TC_APID" inputName="sentApid"/>
								<InputParameterInstanceRef parameterRef="/yamcs/cmdHist/ccsds-seqcount" inputName="sentCount"/>
								<InputParameterInstanceRef parameterRef="PUS_REPORT_APID" inputName="reportedApid"/>
								<InputParameterInstanceRef parameterRef="PUS_REPORT_COUNT" inputName="reportedCount"/>
								<InputParameterInstanceRef parameterRef="PUS_REPORT_STAGE" inputName="stage"/>
								<InputParameterInstanceRef parameterRef="PUS_REPORT_CODE" inputName="code"/>
							</InputSet>
						</CustomAlgorithm>
						<CheckWindow timeToStopChecking="PT60S" timeWindowIsRelativeTo="commandRelease"/>
					</FailedVerifier>
				</VerifierSet>
			</MetaCommand>
			<MetaCommand name="events_enable" shortDescription="Enable events">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="5"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="5"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="events" argumentTypeRef="events_enable-events"/>
					<Argument name="event" argumentTypeRef="events_enable-event-Array"/>
				</ArgumentList>
				<CommandContainer name="events_enable_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="events"/>
						<ArgumentRefEntry argumentRef="event"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="events_disable" shortDescription="Disable events">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="5"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="6"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="events" argumentTypeRef="events_disable-events"/>
					<Argument name="event" argumentTypeRef="events_disable-event-Array"/>
				</ArgumentList>
				<CommandContainer name="events_disable_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="events"/>
						<ArgumentRefEntry argumentRef="event"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="events_list" shortDescription="Report the disabled events">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="5"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="7"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="events_list_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="ping" shortDescription="Test the connection">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="17"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="1"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="ping_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="report_define" shortDescription="Define a periodic report, disabled">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="3"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="1"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="SID" argumentTypeRef="report_define-SID"/>
					<Argument name="interval" argumentTypeRef="report_define-interval"/>
					<Argument name="parameters" argumentTypeRef="report_define-parameters"/>
					<Argument name="parameter" argumentTypeRef="report_define-parameter-Array"/>
				</ArgumentList>
				<CommandContainer name="report_define_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="SID"/>
						<ArgumentRefEntry argumentRef="interval"/>
						<ArgumentRefEntry argumentRef="parameters"/>
						<ArgumentRefEntry argumentRef="parameter"/>
						<FixedValueEntry name="spare" binaryValue="00" sizeInBits="8"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="report_clear" shortDescription="Delete definitions">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="3"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="3"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="structures" argumentTypeRef="report_clear-structures"/>
					<Argument name="SID" argumentTypeRef="report_clear-SID-Array"/>
				</ArgumentList>
				<CommandContainer name="report_clear_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="structures"/>
						<ArgumentRefEntry argumentRef="SID"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="report_enable" shortDescription="Start sending">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="3"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="5"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="structures" argumentTypeRef="report_enable-structures"/>
					<Argument name="SID" argumentTypeRef="report_enable-SID-Array"/>
				</ArgumentList>
				<CommandContainer name="report_enable_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="structures"/>
						<ArgumentRefEntry argumentRef="SID"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="report_disable" shortDescription="Stop sending">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="3"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="6"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="structures" argumentTypeRef="report_disable-structures"/>
					<Argument name="SID" argumentTypeRef="report_disable-SID-Array"/>
				</ArgumentList>
				<CommandContainer name="report_disable_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="structures"/>
						<ArgumentRefEntry argumentRef="SID"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="report_list" shortDescription="Report definitions">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="3"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="9"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="structures" argumentTypeRef="report_list-structures"/>
					<Argument name="SID" argumentTypeRef="report_list-SID-Array"/>
				</ArgumentList>
				<CommandContainer name="report_list_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="structures"/>
						<ArgumentRefEntry argumentRef="SID"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="report_once" shortDescription="Send once">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="3"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="27"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="structures" argumentTypeRef="report_once-structures"/>
					<Argument name="SID" argumentTypeRef="report_once-SID-Array"/>
				</ArgumentList>
				<CommandContainer name="report_once_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="structures"/>
						<ArgumentRefEntry argumentRef="SID"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="report_append" shortDescription="Add parameters to a disabled definition">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="3"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="29"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="SID" argumentTypeRef="report_append-SID"/>
					<Argument name="parameters" argumentTypeRef="report_append-parameters"/>
					<Argument name="parameter" argumentTypeRef="report_append-parameter-Array"/>
				</ArgumentList>
				<CommandContainer name="report_append_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="SID"/>
						<ArgumentRefEntry argumentRef="parameters"/>
						<ArgumentRefEntry argumentRef="parameter"/>
						<FixedValueEntry name="spare" binaryValue="00" sizeInBits="8"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="report_interval" shortDescription="Set intervals">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="3"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="31"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="structures" argumentTypeRef="report_interval-structures"/>
					<Argument name="structures_list" argumentTypeRef="report_interval-structures_list-Array"/>
				</ArgumentList>
				<CommandContainer name="report_interval_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="structures"/>
						<ArgumentRefEntry argumentRef="structures_list"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="report_intervals" shortDescription="Report intervals">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="3"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="33"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="structures" argumentTypeRef="report_intervals-structures"/>
					<Argument name="SID" argumentTypeRef="report_intervals-SID-Array"/>
				</ArgumentList>
				<CommandContainer name="report_intervals_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="structures"/>
						<ArgumentRefEntry argumentRef="SID"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="diagnostic_define" shortDescription="Define a periodic diagnostic, disabled">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="3"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="2"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="SID" argumentTypeRef="diagnostic_define-SID"/>
					<Argument name="interval" argumentTypeRef="diagnostic_define-interval"/>
					<Argument name="parameters" argumentTypeRef="diagnostic_define-parameters"/>
					<Argument name="parameter" argumentTypeRef="diagnostic_define-parameter-Array"/>
				</ArgumentList>
				<CommandContainer name="diagnostic_define_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="SID"/>
						<ArgumentRefEntry argumentRef="interval"/>
						<ArgumentRefEntry argumentRef="parameters"/>
						<ArgumentRefEntry argumentRef="parameter"/>
						<FixedValueEntry name="spare" binaryValue="00" sizeInBits="8"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="diagnostic_clear" shortDescription="Delete definitions">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="3"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="4"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="structures" argumentTypeRef="diagnostic_clear-structures"/>
					<Argument name="SID" argumentTypeRef="diagnostic_clear-SID-Array"/>
				</ArgumentList>
				<CommandContainer name="diagnostic_clear_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="structures"/>
						<ArgumentRefEntry argumentRef="SID"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="diagnostic_enable" shortDescription="Start sending">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="3"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="7"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="structures" argumentTypeRef="diagnostic_enable-structures"/>
					<Argument name="SID" argumentTypeRef="diagnostic_enable-SID-Array"/>
				</ArgumentList>
				<CommandContainer name="diagnostic_enable_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="structures"/>
						<ArgumentRefEntry argumentRef="SID"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="diagnostic_disable" shortDescription="Stop sending">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="3"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="8"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="structures" argumentTypeRef="diagnostic_disable-structures"/>
					<Argument name="SID" argumentTypeRef="diagnostic_disable-SID-Array"/>
				</ArgumentList>
				<CommandContainer name="diagnostic_disable_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="structures"/>
						<ArgumentRefEntry argumentRef="SID"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="diagnostic_list" shortDescription="Report definitions">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="3"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="11"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="structures" argumentTypeRef="diagnostic_list-structures"/>
					<Argument name="SID" argumentTypeRef="diagnostic_list-SID-Array"/>
				</ArgumentList>
				<CommandContainer name="diagnostic_list_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="structures"/>
						<ArgumentRefEntry argumentRef="SID"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="diagnostic_once" shortDescription="Send once">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="3"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="28"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="structures" argumentTypeRef="diagnostic_once-structures"/>
					<Argument name="SID" argumentTypeRef="diagnostic_once-SID-Array"/>
				</ArgumentList>
				<CommandContainer name="diagnostic_once_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="structures"/>
						<ArgumentRefEntry argumentRef="SID"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="diagnostic_append" shortDescription="Add parameters to a disabled definition">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="3"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="30"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="SID" argumentTypeRef="diagnostic_append-SID"/>
					<Argument name="parameters" argumentTypeRef="diagnostic_append-parameters"/>
					<Argument name="parameter" argumentTypeRef="diagnostic_append-parameter-Array"/>
				</ArgumentList>
				<CommandContainer name="diagnostic_append_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="SID"/>
						<ArgumentRefEntry argumentRef="parameters"/>
						<ArgumentRefEntry argumentRef="parameter"/>
						<FixedValueEntry name="spare" binaryValue="00" sizeInBits="8"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="diagnostic_interval" shortDescription="Set intervals">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="3"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="32"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="structures" argumentTypeRef="diagnostic_interval-structures"/>
					<Argument name="structures_list" argumentTypeRef="diagnostic_interval-structures_list-Array"/>
				</ArgumentList>
				<CommandContainer name="diagnostic_interval_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="structures"/>
						<ArgumentRefEntry argumentRef="structures_list"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="diagnostic_intervals" shortDescription="Report intervals">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="3"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="34"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="structures" argumentTypeRef="diagnostic_intervals-structures"/>
					<Argument name="SID" argumentTypeRef="diagnostic_intervals-SID-Array"/>
				</ArgumentList>
				<CommandContainer name="diagnostic_intervals_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="structures"/>
						<ArgumentRefEntry argumentRef="SID"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="time_synchronise" shortDescription="Set a unit&#39;s clock">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="9"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="131"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="APID" argumentTypeRef="time_synchronise-APID"/>
				</ArgumentList>
				<CommandContainer name="time_synchronise_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="APID"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="time_verify" shortDescription="Compare a unit&#39;s clock">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="9"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="134"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="APID" argumentTypeRef="time_verify-APID"/>
				</ArgumentList>
				<CommandContainer name="time_verify_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="APID"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="time_set" shortDescription="Move the central clock by the difference">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="9"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="138"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="from" argumentTypeRef="time_set-from"/>
					<Argument name="to" argumentTypeRef="time_set-to"/>
				</ArgumentList>
				<CommandContainer name="time_set_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="from"/>
						<ArgumentRefEntry argumentRef="to"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="time_rate" shortDescription="Report the time every 2^exponent frames">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="9"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="1"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="exponent" argumentTypeRef="time_rate-exponent"/>
				</ArgumentList>
				<CommandContainer name="time_rate_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="exponent"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="timeline_clear" shortDescription="Empty and stop the timeline">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="3"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="timeline_clear_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="timeline_status" shortDescription="Report which subschedules are enabled">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="18"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="timeline_status_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="timeline_start" shortDescription="Start the timeline">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="1"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="timeline_start_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="timeline_stop" shortDescription="Stop the timeline">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="2"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="timeline_stop_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="timeline_insert" shortDescription="Insert a command">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="4"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="subschedule" argumentTypeRef="timeline_insert-subschedule" initialValue="1"/>
					<Argument name="time" argumentTypeRef="timeline_insert-time"/>
					<Argument name="command" argumentTypeRef="timeline_insert-command"/>
				</ArgumentList>
				<CommandContainer name="timeline_insert_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="subschedule"/>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="time"/>
						<ArgumentRefEntry argumentRef="command"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="subschedule_enable" shortDescription="Enable subschedules, or all">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="20"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="subschedules" argumentTypeRef="subschedule_enable-subschedules"/>
					<Argument name="subschedule" argumentTypeRef="subschedule_enable-subschedule-Array"/>
				</ArgumentList>
				<CommandContainer name="subschedule_enable_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="subschedules"/>
						<ArgumentRefEntry argumentRef="subschedule"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="subschedule_disable" shortDescription="Disable subschedules, or all">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="21"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="subschedules" argumentTypeRef="subschedule_disable-subschedules"/>
					<Argument name="subschedule" argumentTypeRef="subschedule_disable-subschedule-Array"/>
				</ArgumentList>
				<CommandContainer name="subschedule_disable_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="subschedules"/>
						<ArgumentRefEntry argumentRef="subschedule"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="timeline_delete" shortDescription="The commands named">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="5"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="commands" argumentTypeRef="timeline_delete-commands"/>
					<Argument name="commands_list" argumentTypeRef="timeline_delete-commands_list-Array"/>
				</ArgumentList>
				<CommandContainer name="timeline_delete_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="commands"/>
						<ArgumentRefEntry argumentRef="commands_list"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="timeline_delete_span" shortDescription="The commands between two times">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="6"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="from" argumentTypeRef="timeline_delete_span-from"/>
					<Argument name="to" argumentTypeRef="timeline_delete_span-to"/>
					<Argument name="subschedules" argumentTypeRef="timeline_delete_span-subschedules" initialValue="0"/>
					<Argument name="subschedule" argumentTypeRef="timeline_delete_span-subschedule-Array"/>
				</ArgumentList>
				<CommandContainer name="timeline_delete_span_Container">
					<EntryList>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="from"/>
						<ArgumentRefEntry argumentRef="to"/>
						<ArgumentRefEntry argumentRef="subschedules"/>
						<ArgumentRefEntry argumentRef="subschedule"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="timeline_list" shortDescription="The commands named">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="9"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="commands" argumentTypeRef="timeline_list-commands"/>
					<Argument name="commands_list" argumentTypeRef="timeline_list-commands_list-Array"/>
				</ArgumentList>
				<CommandContainer name="timeline_list_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="commands"/>
						<ArgumentRefEntry argumentRef="commands_list"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="timeline_list_span" shortDescription="The commands between two times">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="11"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="from" argumentTypeRef="timeline_list_span-from"/>
					<Argument name="to" argumentTypeRef="timeline_list_span-to"/>
					<Argument name="subschedules" argumentTypeRef="timeline_list_span-subschedules" initialValue="0"/>
					<Argument name="subschedule" argumentTypeRef="timeline_list_span-subschedule-Array"/>
				</ArgumentList>
				<CommandContainer name="timeline_list_span_Container">
					<EntryList>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="from"/>
						<ArgumentRefEntry argumentRef="to"/>
						<ArgumentRefEntry argumentRef="subschedules"/>
						<ArgumentRefEntry argumentRef="subschedule"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="timeline_list_all" shortDescription="Every command">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="16"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="timeline_list_all_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="timeline_summarise" shortDescription="The commands named">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="12"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="commands" argumentTypeRef="timeline_summarise-commands"/>
					<Argument name="commands_list" argumentTypeRef="timeline_summarise-commands_list-Array"/>
				</ArgumentList>
				<CommandContainer name="timeline_summarise_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="commands"/>
						<ArgumentRefEntry argumentRef="commands_list"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="timeline_summarise_span" shortDescription="The commands between two times">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="14"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="from" argumentTypeRef="timeline_summarise_span-from"/>
					<Argument name="to" argumentTypeRef="timeline_summarise_span-to"/>
					<Argument name="subschedules" argumentTypeRef="timeline_summarise_span-subschedules" initialValue="0"/>
					<Argument name="subschedule" argumentTypeRef="timeline_summarise_span-subschedule-Array"/>
				</ArgumentList>
				<CommandContainer name="timeline_summarise_span_Container">
					<EntryList>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="from"/>
						<ArgumentRefEntry argumentRef="to"/>
						<ArgumentRefEntry argumentRef="subschedules"/>
						<ArgumentRefEntry argumentRef="subschedule"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="timeline_summarise_all" shortDescription="Every command">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="17"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="timeline_summarise_all_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="timeline_shift" shortDescription="The commands named">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="7"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="offset" argumentTypeRef="timeline_shift-offset"/>
					<Argument name="commands" argumentTypeRef="timeline_shift-commands"/>
					<Argument name="commands_list" argumentTypeRef="timeline_shift-commands_list-Array"/>
				</ArgumentList>
				<CommandContainer name="timeline_shift_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="offset"/>
						<ArgumentRefEntry argumentRef="commands"/>
						<ArgumentRefEntry argumentRef="commands_list"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="timeline_shift_span" shortDescription="The commands between two times">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="8"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="offset" argumentTypeRef="timeline_shift_span-offset"/>
					<Argument name="from" argumentTypeRef="timeline_shift_span-from"/>
					<Argument name="to" argumentTypeRef="timeline_shift_span-to"/>
					<Argument name="subschedules" argumentTypeRef="timeline_shift_span-subschedules" initialValue="0"/>
					<Argument name="subschedule" argumentTypeRef="timeline_shift_span-subschedule-Array"/>
				</ArgumentList>
				<CommandContainer name="timeline_shift_span_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="offset"/>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="from"/>
						<ArgumentRefEntry argumentRef="to"/>
						<ArgumentRefEntry argumentRef="subschedules"/>
						<ArgumentRefEntry argumentRef="subschedule"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="timeline_shift_all" shortDescription="Every command">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="15"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="offset" argumentTypeRef="timeline_shift_all-offset"/>
				</ArgumentList>
				<CommandContainer name="timeline_shift_all_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="offset"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="monitor_enable" shortDescription="Enable checks">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="12"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="1"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="checks" argumentTypeRef="monitor_enable-checks"/>
					<Argument name="check" argumentTypeRef="monitor_enable-check-Array"/>
				</ArgumentList>
				<CommandContainer name="monitor_enable_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="checks"/>
						<ArgumentRefEntry argumentRef="check"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="monitor_disable" shortDescription="Disable checks">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="12"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="2"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="checks" argumentTypeRef="monitor_disable-checks"/>
					<Argument name="check" argumentTypeRef="monitor_disable-check-Array"/>
				</ArgumentList>
				<CommandContainer name="monitor_disable_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="checks"/>
						<ArgumentRefEntry argumentRef="check"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="monitor_clear" shortDescription="Delete every check">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="12"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="4"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="monitor_clear_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="monitor_delete" shortDescription="Delete checks">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="12"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="6"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="checks" argumentTypeRef="monitor_delete-checks"/>
					<Argument name="check" argumentTypeRef="monitor_delete-check-Array"/>
				</ArgumentList>
				<CommandContainer name="monitor_delete_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="checks"/>
						<ArgumentRefEntry argumentRef="check"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="monitor_add_expected" shortDescription="Add a check, disabled">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="12"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="5"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="check" argumentTypeRef="monitor_add_expected-check"/>
					<Argument name="parameter" argumentTypeRef="monitor_add_expected-parameter"/>
					<Argument name="interval" argumentTypeRef="monitor_add_expected-interval" initialValue="1"/>
					<Argument name="repetitions" argumentTypeRef="monitor_add_expected-repetitions" initialValue="3"/>
					<Argument name="mask" argumentTypeRef="monitor_add_expected-mask"/>
					<Argument name="expected" argumentTypeRef="monitor_add_expected-expected"/>
					<Argument name="event" argumentTypeRef="monitor_add_expected-event"/>
				</ArgumentList>
				<CommandContainer name="monitor_add_expected_Container">
					<EntryList>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="check"/>
						<ArgumentRefEntry argumentRef="parameter"/>
						<ArgumentRefEntry argumentRef="interval"/>
						<ArgumentRefEntry argumentRef="repetitions"/>
						<FixedValueEntry name="spare" binaryValue="00" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="mask"/>
						<ArgumentRefEntry argumentRef="expected"/>
						<ArgumentRefEntry argumentRef="event"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="monitor_modify_expected" shortDescription="Change a check">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="12"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="7"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="check" argumentTypeRef="monitor_modify_expected-check"/>
					<Argument name="parameter" argumentTypeRef="monitor_modify_expected-parameter"/>
					<Argument name="repetitions" argumentTypeRef="monitor_modify_expected-repetitions" initialValue="3"/>
					<Argument name="mask" argumentTypeRef="monitor_modify_expected-mask"/>
					<Argument name="expected" argumentTypeRef="monitor_modify_expected-expected"/>
					<Argument name="event" argumentTypeRef="monitor_modify_expected-event"/>
				</ArgumentList>
				<CommandContainer name="monitor_modify_expected_Container">
					<EntryList>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="check"/>
						<ArgumentRefEntry argumentRef="parameter"/>
						<ArgumentRefEntry argumentRef="repetitions"/>
						<FixedValueEntry name="spare" binaryValue="00" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="mask"/>
						<ArgumentRefEntry argumentRef="expected"/>
						<ArgumentRefEntry argumentRef="event"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="monitor_add_limits" shortDescription="Add a check, disabled">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="12"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="5"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="check" argumentTypeRef="monitor_add_limits-check"/>
					<Argument name="parameter" argumentTypeRef="monitor_add_limits-parameter"/>
					<Argument name="interval" argumentTypeRef="monitor_add_limits-interval" initialValue="1"/>
					<Argument name="repetitions" argumentTypeRef="monitor_add_limits-repetitions" initialValue="3"/>
					<Argument name="low" argumentTypeRef="monitor_add_limits-low"/>
					<Argument name="low_event" argumentTypeRef="monitor_add_limits-low_event"/>
					<Argument name="high" argumentTypeRef="monitor_add_limits-high"/>
					<Argument name="high_event" argumentTypeRef="monitor_add_limits-high_event"/>
				</ArgumentList>
				<CommandContainer name="monitor_add_limits_Container">
					<EntryList>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="check"/>
						<ArgumentRefEntry argumentRef="parameter"/>
						<ArgumentRefEntry argumentRef="interval"/>
						<ArgumentRefEntry argumentRef="repetitions"/>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="low"/>
						<ArgumentRefEntry argumentRef="low_event"/>
						<ArgumentRefEntry argumentRef="high"/>
						<ArgumentRefEntry argumentRef="high_event"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="monitor_modify_limits" shortDescription="Change a check">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="12"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="7"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="check" argumentTypeRef="monitor_modify_limits-check"/>
					<Argument name="parameter" argumentTypeRef="monitor_modify_limits-parameter"/>
					<Argument name="repetitions" argumentTypeRef="monitor_modify_limits-repetitions" initialValue="3"/>
					<Argument name="low" argumentTypeRef="monitor_modify_limits-low"/>
					<Argument name="low_event" argumentTypeRef="monitor_modify_limits-low_event"/>
					<Argument name="high" argumentTypeRef="monitor_modify_limits-high"/>
					<Argument name="high_event" argumentTypeRef="monitor_modify_limits-high_event"/>
				</ArgumentList>
				<CommandContainer name="monitor_modify_limits_Container">
					<EntryList>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="check"/>
						<ArgumentRefEntry argumentRef="parameter"/>
						<ArgumentRefEntry argumentRef="repetitions"/>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="low"/>
						<ArgumentRefEntry argumentRef="low_event"/>
						<ArgumentRefEntry argumentRef="high"/>
						<ArgumentRefEntry argumentRef="high_event"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="monitor_list" shortDescription="Report checks, or all">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="12"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="8"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="checks" argumentTypeRef="monitor_list-checks"/>
					<Argument name="check" argumentTypeRef="monitor_list-check-Array"/>
				</ArgumentList>
				<CommandContainer name="monitor_list_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="checks"/>
						<ArgumentRefEntry argumentRef="check"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="monitor_violations" shortDescription="Report the checks that have tripped">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="12"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="10"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="monitor_violations_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="monitor_status" shortDescription="Report which checks are enabled">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="12"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="13"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="monitor_status_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="monitor_start" shortDescription="Start monitoring">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="12"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="15"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="monitor_start_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="monitor_stop" shortDescription="Stop monitoring">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="12"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="16"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="monitor_stop_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="downlink_add" shortDescription="Send packets live; no subtypes is all">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="14"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="1"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="APID" argumentTypeRef="downlink_add-APID"/>
					<Argument name="of_service" argumentTypeRef="downlink_add-of_service"/>
					<Argument name="subtypes" argumentTypeRef="downlink_add-subtypes"/>
					<Argument name="of_subtype" argumentTypeRef="downlink_add-of_subtype-Array"/>
				</ArgumentList>
				<CommandContainer name="downlink_add_Container">
					<EntryList>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="APID"/>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="of_service"/>
						<ArgumentRefEntry argumentRef="subtypes"/>
						<ArgumentRefEntry argumentRef="of_subtype"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="downlink_delete" shortDescription="Stop sending packets live">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="14"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="2"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="APID" argumentTypeRef="downlink_delete-APID"/>
					<Argument name="of_service" argumentTypeRef="downlink_delete-of_service"/>
					<Argument name="subtypes" argumentTypeRef="downlink_delete-subtypes"/>
					<Argument name="of_subtype" argumentTypeRef="downlink_delete-of_subtype-Array"/>
				</ArgumentList>
				<CommandContainer name="downlink_delete_Container">
					<EntryList>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="APID"/>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="of_service"/>
						<ArgumentRefEntry argumentRef="subtypes"/>
						<ArgumentRefEntry argumentRef="of_subtype"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="downlink_list" shortDescription="Report what goes live">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="14"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="3"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="downlink_list_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="store_dump" shortDescription="Send a span of a store">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="15"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="9"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="store" argumentTypeRef="store_dump-store"/>
					<Argument name="from" argumentTypeRef="store_dump-from"/>
					<Argument name="to" argumentTypeRef="store_dump-to"/>
				</ArgumentList>
				<CommandContainer name="store_dump_Container">
					<EntryList>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="store"/>
						<ArgumentRefEntry argumentRef="from"/>
						<ArgumentRefEntry argumentRef="to"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="store_enable" shortDescription="Start storing in these stores, or all">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="15"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="1"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="stores" argumentTypeRef="store_enable-stores"/>
					<Argument name="store" argumentTypeRef="store_enable-store-Array"/>
				</ArgumentList>
				<CommandContainer name="store_enable_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="stores"/>
						<ArgumentRefEntry argumentRef="store"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="store_disable" shortDescription="Stop storing">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="15"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="2"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="stores" argumentTypeRef="store_disable-stores"/>
					<Argument name="store" argumentTypeRef="store_disable-store-Array"/>
				</ArgumentList>
				<CommandContainer name="store_disable_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="stores"/>
						<ArgumentRefEntry argumentRef="store"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="store_select" shortDescription="Add packets to a store&#39;s selection">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="15"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="3"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="store" argumentTypeRef="store_select-store"/>
					<Argument name="APID" argumentTypeRef="store_select-APID"/>
					<Argument name="of_service" argumentTypeRef="store_select-of_service"/>
					<Argument name="subtypes" argumentTypeRef="store_select-subtypes"/>
					<Argument name="of_subtype" argumentTypeRef="store_select-of_subtype-Array"/>
				</ArgumentList>
				<CommandContainer name="store_select_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="store"/>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="APID"/>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="of_service"/>
						<ArgumentRefEntry argumentRef="subtypes"/>
						<ArgumentRefEntry argumentRef="of_subtype"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="store_deselect" shortDescription="Take packets from it">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="15"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="4"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="store" argumentTypeRef="store_deselect-store"/>
					<Argument name="APID" argumentTypeRef="store_deselect-APID"/>
					<Argument name="of_service" argumentTypeRef="store_deselect-of_service"/>
					<Argument name="subtypes" argumentTypeRef="store_deselect-subtypes"/>
					<Argument name="of_subtype" argumentTypeRef="store_deselect-of_subtype-Array"/>
				</ArgumentList>
				<CommandContainer name="store_deselect_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="store"/>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="APID"/>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="of_service"/>
						<ArgumentRefEntry argumentRef="subtypes"/>
						<ArgumentRefEntry argumentRef="of_subtype"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="store_selection" shortDescription="Report a store&#39;s selection">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="15"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="5"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="store" argumentTypeRef="store_selection-store"/>
				</ArgumentList>
				<CommandContainer name="store_selection_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="store"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="store_delete" shortDescription="Delete up to a time">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="15"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="11"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="time" argumentTypeRef="store_delete-time"/>
					<Argument name="stores" argumentTypeRef="store_delete-stores"/>
					<Argument name="store" argumentTypeRef="store_delete-store-Array"/>
				</ArgumentList>
				<CommandContainer name="store_delete_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="time"/>
						<ArgumentRefEntry argumentRef="stores"/>
						<ArgumentRefEntry argumentRef="store"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="store_catalogue" shortDescription="Report what stores hold">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="15"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="12"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="stores" argumentTypeRef="store_catalogue-stores"/>
					<Argument name="store" argumentTypeRef="store_catalogue-store-Array"/>
				</ArgumentList>
				<CommandContainer name="store_catalogue_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="stores"/>
						<ArgumentRefEntry argumentRef="store"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="store_set_start" shortDescription="Move the start of the open retrieval">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="15"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="14"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="time" argumentTypeRef="store_set_start-time"/>
					<Argument name="stores" argumentTypeRef="store_set_start-stores"/>
					<Argument name="store" argumentTypeRef="store_set_start-store-Array"/>
				</ArgumentList>
				<CommandContainer name="store_set_start_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="time"/>
						<ArgumentRefEntry argumentRef="stores"/>
						<ArgumentRefEntry argumentRef="store"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="store_resume" shortDescription="Resume the open retrieval">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="15"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="15"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="stores" argumentTypeRef="store_resume-stores"/>
					<Argument name="store" argumentTypeRef="store_resume-store-Array"/>
				</ArgumentList>
				<CommandContainer name="store_resume_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="stores"/>
						<ArgumentRefEntry argumentRef="store"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="store_suspend" shortDescription="Suspend the open retrieval">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="15"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="16"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="stores" argumentTypeRef="store_suspend-stores"/>
					<Argument name="store" argumentTypeRef="store_suspend-store-Array"/>
				</ArgumentList>
				<CommandContainer name="store_suspend_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="stores"/>
						<ArgumentRefEntry argumentRef="store"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="store_abort" shortDescription="End dumps">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="15"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="17"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="stores" argumentTypeRef="store_abort-stores"/>
					<Argument name="store" argumentTypeRef="store_abort-store-Array"/>
				</ArgumentList>
				<CommandContainer name="store_abort_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="stores"/>
						<ArgumentRefEntry argumentRef="store"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="store_status" shortDescription="Report what each store is doing">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="15"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="18"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="store_status_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="store_config" shortDescription="Report how each store is set up">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="15"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="22"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="store_config_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="procedure_delete" shortDescription="Delete a procedure">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="18"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="2"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="procedure" argumentTypeRef="procedure_delete-procedure" shortDescription="Four hexadecimal digits"/>
				</ArgumentList>
				<CommandContainer name="procedure_delete_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="procedure"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="procedure_start" shortDescription="Start a procedure">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="18"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="3"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="procedure" argumentTypeRef="procedure_start-procedure" shortDescription="Four hexadecimal digits"/>
					<Argument name="arguments" argumentTypeRef="procedure_start-arguments" initialValue="0"/>
					<Argument name="arguments_list" argumentTypeRef="procedure_start-arguments_list-Array"/>
				</ArgumentList>
				<CommandContainer name="procedure_start_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="procedure"/>
						<ArgumentRefEntry argumentRef="arguments"/>
						<ArgumentRefEntry argumentRef="arguments_list"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="procedure_stop" shortDescription="Stop a procedure">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="18"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="4"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="procedure" argumentTypeRef="procedure_stop-procedure" shortDescription="Four hexadecimal digits"/>
				</ArgumentList>
				<CommandContainer name="procedure_stop_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="procedure"/>
						<FixedValueEntry name="spare" binaryValue="0000" sizeInBits="16"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="procedure_suspend" shortDescription="Suspend a procedure">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="18"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="5"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="procedure" argumentTypeRef="procedure_suspend-procedure" shortDescription="Four hexadecimal digits"/>
				</ArgumentList>
				<CommandContainer name="procedure_suspend_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="procedure"/>
						<FixedValueEntry name="spare" binaryValue="0000" sizeInBits="16"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="procedure_resume" shortDescription="Resume a procedure">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="18"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="6"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="procedure" argumentTypeRef="procedure_resume-procedure" shortDescription="Four hexadecimal digits"/>
				</ArgumentList>
				<CommandContainer name="procedure_resume_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="procedure"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="procedure_set" shortDescription="Set a running procedure&#39;s parameters">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="18"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="7"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="procedure" argumentTypeRef="procedure_set-procedure" shortDescription="Four hexadecimal digits"/>
					<Argument name="arguments" argumentTypeRef="procedure_set-arguments" initialValue="0"/>
					<Argument name="arguments_list" argumentTypeRef="procedure_set-arguments_list-Array"/>
				</ArgumentList>
				<CommandContainer name="procedure_set_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="procedure"/>
						<ArgumentRefEntry argumentRef="arguments"/>
						<ArgumentRefEntry argumentRef="arguments_list"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="procedure_list" shortDescription="Report the procedures">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="18"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="8"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="procedure_list_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="procedure_service_start" shortDescription="Let procedures run">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="18"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="21"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="procedure_service_start_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="procedure_service_stop" shortDescription="Stop all procedures, and let none start">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="18"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="22"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="procedure_service_stop_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="procedure_load" shortDescription="Load a procedure">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="18"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="1"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="procedure" argumentTypeRef="procedure_load-procedure" shortDescription="Four hexadecimal digits"/>
					<Argument name="length" argumentTypeRef="procedure_load-length"/>
					<Argument name="code" argumentTypeRef="procedure_load-code"/>
				</ArgumentList>
				<CommandContainer name="procedure_load_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="procedure"/>
						<ArgumentRefEntry argumentRef="length"/>
						<ArgumentRefEntry argumentRef="code"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="procedure_abort" shortDescription="Abort a procedure">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="18"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="12"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="procedure" argumentTypeRef="procedure_abort-procedure" shortDescription="Four hexadecimal digits"/>
				</ArgumentList>
				<CommandContainer name="procedure_abort_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="procedure"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="procedure_abort_all" shortDescription="Abort every procedure">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="18"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="17"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="procedure_abort_all_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="procedure_stop_and_delete" shortDescription="Stop a procedure and delete it">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="18"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="20"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="procedure" argumentTypeRef="procedure_stop_and_delete-procedure" shortDescription="Four hexadecimal digits"/>
				</ArgumentList>
				<CommandContainer name="procedure_stop_and_delete_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="procedure"/>
						<FixedValueEntry name="spare" binaryValue="0000" sizeInBits="16"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="action_delete" shortDescription="Delete entries of the event/action table">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="19"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="2"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="entries" argumentTypeRef="action_delete-entries"/>
					<Argument name="entries_list" argumentTypeRef="action_delete-entries_list-Array"/>
				</ArgumentList>
				<CommandContainer name="action_delete_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="entries"/>
						<ArgumentRefEntry argumentRef="entries_list"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="action_clear" shortDescription="Delete every entry">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="19"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="3"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="action_clear_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="action_enable" shortDescription="Enable entries">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="19"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="4"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="entries" argumentTypeRef="action_enable-entries"/>
					<Argument name="entries_list" argumentTypeRef="action_enable-entries_list-Array"/>
				</ArgumentList>
				<CommandContainer name="action_enable_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="entries"/>
						<ArgumentRefEntry argumentRef="entries_list"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="action_disable" shortDescription="Disable entries">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="19"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="5"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="entries" argumentTypeRef="action_disable-entries"/>
					<Argument name="entries_list" argumentTypeRef="action_disable-entries_list-Array"/>
				</ArgumentList>
				<CommandContainer name="action_disable_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="entries"/>
						<ArgumentRefEntry argumentRef="entries_list"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="action_list" shortDescription="Report the entries">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="19"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="6"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="action_list_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="action_add" shortDescription="Add an entry, disabled">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="19"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="1"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="APID" argumentTypeRef="action_add-APID"/>
					<Argument name="event" argumentTypeRef="action_add-event"/>
					<Argument name="action" argumentTypeRef="action_add-action"/>
				</ArgumentList>
				<CommandContainer name="action_add_Container">
					<EntryList>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="APID"/>
						<ArgumentRefEntry argumentRef="event"/>
						<ArgumentRefEntry argumentRef="action"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="action_start" shortDescription="Let events start actions">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="19"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="8"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="action_start_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="action_stop" shortDescription="Let no event start an action">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="19"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="9"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="action_stop_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="action_detail" shortDescription="Report entries with their actions, or all">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="19"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="10"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="entries" argumentTypeRef="action_detail-entries"/>
					<Argument name="entries_list" argumentTypeRef="action_detail-entries_list-Array"/>
				</ArgumentList>
				<CommandContainer name="action_detail_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="entries"/>
						<ArgumentRefEntry argumentRef="entries_list"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="values_report" shortDescription="Report the values of parameters">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="20"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="1"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="parameters" argumentTypeRef="values_report-parameters"/>
					<Argument name="parameter" argumentTypeRef="values_report-parameter-Array"/>
				</ArgumentList>
				<CommandContainer name="values_report_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="parameters"/>
						<ArgumentRefEntry argumentRef="parameter"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="values_set" shortDescription="Set a parameter, given the bytes of its value">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="20"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="3"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="parameter" argumentTypeRef="values_set-parameter"/>
					<Argument name="value" argumentTypeRef="values_set-value"/>
				</ArgumentList>
				<CommandContainer name="values_set_Container">
					<EntryList>
						<FixedValueEntry name="spare" binaryValue="01" sizeInBits="8"/>
						<ArgumentRefEntry argumentRef="parameter"/>
						<ArgumentRefEntry argumentRef="value"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="camera_events_enable" shortDescription="Enable events">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="32"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="5"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="5"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="events" argumentTypeRef="camera_events_enable-events"/>
					<Argument name="event" argumentTypeRef="camera_events_enable-event-Array"/>
				</ArgumentList>
				<CommandContainer name="camera_events_enable_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="events"/>
						<ArgumentRefEntry argumentRef="event"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="camera_events_disable" shortDescription="Disable events">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="32"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="5"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="6"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="events" argumentTypeRef="camera_events_disable-events"/>
					<Argument name="event" argumentTypeRef="camera_events_disable-event-Array"/>
				</ArgumentList>
				<CommandContainer name="camera_events_disable_Container">
					<EntryList>
						<ArgumentRefEntry argumentRef="events"/>
						<ArgumentRefEntry argumentRef="event"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="camera_events_list" shortDescription="Report the disabled events">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="32"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="5"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="7"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="camera_events_list_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="camera_ping" shortDescription="Test the connection">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="32"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="17"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="1"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<CommandContainer name="camera_ping_Container">
					<EntryList/>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="path_switch" shortDescription="Let a source&#39;s commands reach an APID, or not">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="8"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="4"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="APID" argumentTypeRef="path_switch-APID"/>
					<Argument name="source" argumentTypeRef="path_switch-source"/>
					<Argument name="enabled" argumentTypeRef="path_switch-enabled"/>
				</ArgumentList>
				<CommandContainer name="path_switch_Container">
					<EntryList>
						<FixedValueEntry name="spare" binaryValue="0A050000" sizeInBits="32"/>
						<ArgumentRefEntry argumentRef="APID"/>
						<ArgumentRefEntry argumentRef="source"/>
						<ArgumentRefEntry argumentRef="enabled"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="lcl_on" shortDescription="Switch a power line on">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="8"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="4"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="LCL" argumentTypeRef="lcl_on-LCL"/>
				</ArgumentList>
				<CommandContainer name="lcl_on_Container">
					<EntryList>
						<FixedValueEntry name="spare" binaryValue="70050000" sizeInBits="32"/>
						<ArgumentRefEntry argumentRef="LCL"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="lcl_off" shortDescription="Switch a power line off">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="8"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="4"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="LCL" argumentTypeRef="lcl_off-LCL"/>
				</ArgumentList>
				<CommandContainer name="lcl_off_Container">
					<EntryList>
						<FixedValueEntry name="spare" binaryValue="70030000" sizeInBits="32"/>
						<ArgumentRefEntry argumentRef="LCL"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="mode" shortDescription="Enter a mode">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="8"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="4"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="mode" argumentTypeRef="mode-mode"/>
				</ArgumentList>
				<CommandContainer name="mode_Container">
					<EntryList>
						<FixedValueEntry name="spare" binaryValue="65010000" sizeInBits="32"/>
						<ArgumentRefEntry argumentRef="mode"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
			<MetaCommand name="power_cycle" shortDescription="Switch a unit off and on">
				<BaseMetaCommand metaCommandRef="PUS_Verified_1">
					<ArgumentAssignmentList>
						<ArgumentAssignment argumentName="TC_APID" argumentValue="1"/>
						<ArgumentAssignment argumentName="TC_ACK" argumentValue="11"/>
						<ArgumentAssignment argumentName="TC_TYPE" argumentValue="8"/>
						<ArgumentAssignment argumentName="TC_STYPE" argumentValue="4"/>
					</ArgumentAssignmentList>
				</BaseMetaCommand>
				<ArgumentList>
					<Argument name="unit" argumentTypeRef="power_cycle-unit"/>
				</ArgumentList>
				<CommandContainer name="power_cycle_Container">
					<EntryList>
						<FixedValueEntry name="spare" binaryValue="02010000" sizeInBits="32"/>
						<ArgumentRefEntry argumentRef="unit"/>
					</EntryList>
					<BaseContainer containerRef="PUS_Verified_1"/>
				</CommandContainer>
			</MetaCommand>
		</MetaCommandSet>
	</CommandMetaData>
	<SpaceSystem name="detail">
		<TelemetryMetaData>
			<ContainerSet>
				<SequenceContainer name="computer_rejected-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S1_failure">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>184</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_rejected"/>
				</SequenceContainer>
				<SequenceContainer name="computer_not_started-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S1_failure">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>184</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_not_started"/>
				</SequenceContainer>
				<SequenceContainer name="computer_step_failed-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S1_failure">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>200</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_step_failed"/>
				</SequenceContainer>
				<SequenceContainer name="computer_failed-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S1_failure">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>184</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_failed"/>
				</SequenceContainer>
				<SequenceContainer name="computer_not_routed-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S1_failure">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>184</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_not_routed"/>
				</SequenceContainer>
				<SequenceContainer name="computer_information-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../computer_event">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_information"/>
				</SequenceContainer>
				<SequenceContainer name="computer_exception-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../computer_event">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_exception"/>
				</SequenceContainer>
				<SequenceContainer name="computer_anomaly-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../computer_event">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_anomaly"/>
				</SequenceContainer>
				<SequenceContainer name="computer_alarm-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../computer_event">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_alarm"/>
				</SequenceContainer>
				<SequenceContainer name="computer_disabled_events-S5_events-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S5_event"/>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_disabled_events-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S5_events">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="computer_disabled_events-S5_events-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S5_events"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_disabled_events"/>
				</SequenceContainer>
				<SequenceContainer name="computer_report_intervals-S3_structures-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S3_SID"/>
						<ParameterRefEntry parameterRef="../S3_enabled"/>
						<ParameterRefEntry parameterRef="../S3_interval"/>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_report_intervals-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S3_structures">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="computer_report_intervals-S3_structures-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S3_structures"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_report_intervals"/>
				</SequenceContainer>
				<SequenceContainer name="computer_report_definition-S3_parameters-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S3_parameter"/>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_report_definition-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S3_parameters">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>192</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="computer_report_definition-S3_parameters-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S3_parameters"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
						<ParameterRefEntry parameterRef="../PUS_SPARE_8"/>
					</EntryList>
					<BaseContainer containerRef="../computer_report_definition"/>
				</SequenceContainer>
				<SequenceContainer name="computer_diagnostic_intervals-S3_structures-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S3_SID"/>
						<ParameterRefEntry parameterRef="../S3_enabled"/>
						<ParameterRefEntry parameterRef="../S3_interval"/>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_diagnostic_intervals-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S3_structures">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="computer_diagnostic_intervals-S3_structures-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S3_structures"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_diagnostic_intervals"/>
				</SequenceContainer>
				<SequenceContainer name="computer_diagnostic_definition-S3_parameters-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S3_parameter"/>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_diagnostic_definition-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S3_parameters">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>192</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="computer_diagnostic_definition-S3_parameters-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S3_parameters"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
						<ParameterRefEntry parameterRef="../PUS_SPARE_8"/>
					</EntryList>
					<BaseContainer containerRef="../computer_diagnostic_definition"/>
				</SequenceContainer>
				<SequenceContainer name="computer_timeline_status-S11_subschedules-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S11_subschedule"/>
						<ParameterRefEntry parameterRef="../S11_enabled"/>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_timeline_status-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S11_subschedules">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="computer_timeline_status-S11_subschedules-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S11_subschedules"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_timeline_status"/>
				</SequenceContainer>
				<SequenceContainer name="computer_timeline_detail-S11_entries-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S11_subschedule"/>
						<ParameterRefEntry parameterRef="../S11_time"/>
						<ParameterRefEntry parameterRef="../S11_command_request"/>
						<ParameterRefEntry parameterRef="../S11_command_length"/>
						<ParameterRefEntry parameterRef="../S11_command_data"/>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_timeline_detail-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S11_entries">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="computer_timeline_detail-S11_entries-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S11_entries"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_timeline_detail"/>
				</SequenceContainer>
				<SequenceContainer name="computer_timeline_summary-S11_entries-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S11_subschedule"/>
						<ParameterRefEntry parameterRef="../S11_time"/>
						<ParameterRefEntry parameterRef="../S11_source"/>
						<ParameterRefEntry parameterRef="../S11_APID"/>
						<ParameterRefEntry parameterRef="../S11_count"/>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_timeline_summary-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S11_entries">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="computer_timeline_summary-S11_entries-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S11_entries"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_timeline_summary"/>
				</SequenceContainer>
				<SequenceContainer name="computer_monitor_status-S12_checks-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S12_check"/>
						<ParameterRefEntry parameterRef="../S12_enabled"/>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_monitor_status-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S12_checks">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="computer_monitor_status-S12_checks-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S12_checks"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_monitor_status"/>
				</SequenceContainer>
				<SequenceContainer name="computer_downlink_choice-S14_APIDs-1-S14_services-2-S14_subtypes-2">
					<EntryList>
						<ParameterRefEntry parameterRef="../S14_of_subtype"/>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_downlink_choice-S14_APIDs-1-S14_services-2">
					<EntryList>
						<ParameterRefEntry parameterRef="../S14_of_service"/>
						<ParameterRefEntry parameterRef="../S14_subtypes"/>
						<ContainerRefEntry containerRef="computer_downlink_choice-S14_APIDs-1-S14_services-2-S14_subtypes-2">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S14_subtypes"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_downlink_choice-S14_APIDs-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S14_APID"/>
						<ParameterRefEntry parameterRef="../S14_services"/>
						<ContainerRefEntry containerRef="computer_downlink_choice-S14_APIDs-1-S14_services-2">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S14_services"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_downlink_choice-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S14_APIDs">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="computer_downlink_choice-S14_APIDs-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S14_APIDs"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_downlink_choice"/>
				</SequenceContainer>
				<SequenceContainer name="computer_store_selection-S15_APIDs-1-S15_services-2-S15_subtypes-2">
					<EntryList>
						<ParameterRefEntry parameterRef="../S15_of_subtype"/>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_store_selection-S15_APIDs-1-S15_services-2">
					<EntryList>
						<ParameterRefEntry parameterRef="../S15_of_service"/>
						<ParameterRefEntry parameterRef="../S15_subtypes"/>
						<ContainerRefEntry containerRef="computer_store_selection-S15_APIDs-1-S15_services-2-S15_subtypes-2">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S15_subtypes"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_store_selection-S15_APIDs-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S15_APID"/>
						<ParameterRefEntry parameterRef="../S15_services"/>
						<ContainerRefEntry containerRef="computer_store_selection-S15_APIDs-1-S15_services-2">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S15_services"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_store_selection-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S15_APIDs">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>272</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="computer_store_selection-S15_APIDs-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S15_APIDs"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_store_selection"/>
				</SequenceContainer>
				<SequenceContainer name="computer_store_catalogue-S15_stores-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S15_store"/>
						<ParameterRefEntry parameterRef="../S15_oldest"/>
						<ParameterRefEntry parameterRef="../S15_newest"/>
						<ParameterRefEntry parameterRef="../S15_start"/>
						<ParameterRefEntry parameterRef="../S15_full"/>
						<ParameterRefEntry parameterRef="../S15_lacking"/>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_store_catalogue-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S15_stores">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="computer_store_catalogue-S15_stores-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S15_stores"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_store_catalogue"/>
				</SequenceContainer>
				<SequenceContainer name="computer_store_status-S15_stores-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S15_store"/>
						<ParameterRefEntry parameterRef="../S15_storing"/>
						<ParameterRefEntry parameterRef="../S15_open"/>
						<ParameterRefEntry parameterRef="../S15_dumping"/>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_store_status-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S15_stores">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="computer_store_status-S15_stores-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S15_stores"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_store_status"/>
				</SequenceContainer>
				<SequenceContainer name="computer_store_config-S15_stores-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S15_store"/>
						<ParameterRefEntry parameterRef="../S15_size"/>
						<ParameterRefEntry parameterRef="../S15_bounded"/>
						<ParameterRefEntry parameterRef="../S15_channel"/>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_store_config-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S15_stores">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="computer_store_config-S15_stores-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S15_stores"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_store_config"/>
				</SequenceContainer>
				<SequenceContainer name="computer_procedures-S18_procedures-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S18_procedure"/>
						<ParameterRefEntry parameterRef="../S18_status"/>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_procedures-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S18_procedures">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="computer_procedures-S18_procedures-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S18_procedures"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_procedures"/>
				</SequenceContainer>
				<SequenceContainer name="computer_procedures_aborted-S18_procedures-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S18_procedure"/>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_procedures_aborted-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S18_procedures">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="computer_procedures_aborted-S18_procedures-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S18_procedures"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_procedures_aborted"/>
				</SequenceContainer>
				<SequenceContainer name="computer_actions-S19_entries-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S19_APID"/>
						<ParameterRefEntry parameterRef="../S19_event"/>
						<ParameterRefEntry parameterRef="../S19_enabled"/>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_actions-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S19_entries">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="computer_actions-S19_entries-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S19_entries"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_actions"/>
				</SequenceContainer>
				<SequenceContainer name="computer_actions_detail-S19_entries-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S19_APID"/>
						<ParameterRefEntry parameterRef="../S19_event"/>
						<ParameterRefEntry parameterRef="../S19_enabled"/>
						<ParameterRefEntry parameterRef="../S19_action_request"/>
						<ParameterRefEntry parameterRef="../S19_action_length"/>
						<ParameterRefEntry parameterRef="../S19_action_data"/>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_actions_detail-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S19_entries">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="computer_actions_detail-S19_entries-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S19_entries"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_actions_detail"/>
				</SequenceContainer>
				<SequenceContainer name="computer_values-S20_parameters-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S20_parameter"/>
						<ParameterRefEntry parameterRef="../mode">
							<IncludeCondition>
								<Comparison parameterRef="../S20_parameter" value="1" useCalibratedValue="false"/>
							</IncludeCondition>
						</ParameterRefEntry>
						<ParameterRefEntry parameterRef="../power_W">
							<IncludeCondition>
								<Comparison parameterRef="../S20_parameter" value="2" useCalibratedValue="false"/>
							</IncludeCondition>
						</ParameterRefEntry>
						<ParameterRefEntry parameterRef="../computer_W">
							<IncludeCondition>
								<Comparison parameterRef="../S20_parameter" value="3" useCalibratedValue="false"/>
							</IncludeCondition>
						</ParameterRefEntry>
						<ParameterRefEntry parameterRef="../camera_W">
							<IncludeCondition>
								<Comparison parameterRef="../S20_parameter" value="4" useCalibratedValue="false"/>
							</IncludeCondition>
						</ParameterRefEntry>
						<ParameterRefEntry parameterRef="../camera_silent_s">
							<IncludeCondition>
								<Comparison parameterRef="../S20_parameter" value="5" useCalibratedValue="false"/>
							</IncludeCondition>
						</ParameterRefEntry>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="computer_values-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S20_parameters">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="computer_values-S20_parameters-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S20_parameters"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
					<BaseContainer containerRef="../computer_values"/>
				</SequenceContainer>
				<SequenceContainer name="camera_rejected-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S1_failure">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>184</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="../camera_rejected"/>
				</SequenceContainer>
				<SequenceContainer name="camera_not_started-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S1_failure">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>184</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="../camera_not_started"/>
				</SequenceContainer>
				<SequenceContainer name="camera_step_failed-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S1_failure">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>200</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="../camera_step_failed"/>
				</SequenceContainer>
				<SequenceContainer name="camera_failed-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S1_failure">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>184</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="../camera_failed"/>
				</SequenceContainer>
				<SequenceContainer name="camera_information-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../camera_event">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="../camera_information"/>
				</SequenceContainer>
				<SequenceContainer name="camera_exception-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../camera_event">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="../camera_exception"/>
				</SequenceContainer>
				<SequenceContainer name="camera_anomaly-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../camera_event">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="../camera_anomaly"/>
				</SequenceContainer>
				<SequenceContainer name="camera_alarm-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../camera_event">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="../camera_alarm"/>
				</SequenceContainer>
				<SequenceContainer name="camera_disabled_events-S5_events-1">
					<EntryList>
						<ParameterRefEntry parameterRef="../S5_event"/>
					</EntryList>
				</SequenceContainer>
				<SequenceContainer name="camera_disabled_events-detail">
					<EntryList>
						<ParameterRefEntry parameterRef="../S5_events">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ContainerRefEntry containerRef="camera_disabled_events-S5_events-1">
							<RepeatEntry>
								<Count>
									<DynamicValue>
										<ParameterInstanceRef parameterRef="../S5_events"/>
									</DynamicValue>
								</Count>
							</RepeatEntry>
						</ContainerRefEntry>
					</EntryList>
					<BaseContainer containerRef="../camera_disabled_events"/>
				</SequenceContainer>
				<SequenceContainer name="PUS_Event">
					<EntryList>
						<ParameterRefEntry parameterRef="../PUS_EVENT">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="../PUS_Packet">
						<RestrictionCriteria>
							<ComparisonList>
								<Comparison parameterRef="../PUS_SERVICE" value="5" useCalibratedValue="false"/>
								<Comparison parameterRef="../PUS_SUBTYPE" comparisonOperator="&lt;=" value="4" useCalibratedValue="false"/>
							</ComparisonList>
						</RestrictionCriteria>
					</BaseContainer>
				</SequenceContainer>
				<SequenceContainer name="PUS_Report">
					<EntryList>
						<ParameterRefEntry parameterRef="../PUS_SPARE_5">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>152</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
						<ParameterRefEntry parameterRef="../PUS_REPORT_APID"/>
						<ParameterRefEntry parameterRef="../PUS_SPARE_2"/>
						<ParameterRefEntry parameterRef="../PUS_REPORT_COUNT"/>
						<ParameterRefEntry parameterRef="../PUS_REPORT_STAGE">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>64</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="../PUS_Packet">
						<RestrictionCriteria>
							<ComparisonList>
								<Comparison parameterRef="../PUS_SERVICE" value="1" useCalibratedValue="false"/>
								<Comparison parameterRef="../PUS_SUBTYPE" comparisonOperator="!=" value="9" useCalibratedValue="false"/>
							</ComparisonList>
						</RestrictionCriteria>
					</BaseContainer>
				</SequenceContainer>
				<SequenceContainer name="PUS_Failure_2">
					<EntryList>
						<ParameterRefEntry parameterRef="../PUS_REPORT_CODE">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>184</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="PUS_Report">
						<RestrictionCriteria>
							<Comparison parameterRef="../PUS_SUBTYPE" value="2" useCalibratedValue="false"/>
						</RestrictionCriteria>
					</BaseContainer>
				</SequenceContainer>
				<SequenceContainer name="PUS_Failure_4">
					<EntryList>
						<ParameterRefEntry parameterRef="../PUS_REPORT_CODE">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>184</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="PUS_Report">
						<RestrictionCriteria>
							<Comparison parameterRef="../PUS_SUBTYPE" value="4" useCalibratedValue="false"/>
						</RestrictionCriteria>
					</BaseContainer>
				</SequenceContainer>
				<SequenceContainer name="PUS_Failure_8">
					<EntryList>
						<ParameterRefEntry parameterRef="../PUS_REPORT_CODE">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>184</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="PUS_Report">
						<RestrictionCriteria>
							<Comparison parameterRef="../PUS_SUBTYPE" value="8" useCalibratedValue="false"/>
						</RestrictionCriteria>
					</BaseContainer>
				</SequenceContainer>
				<SequenceContainer name="PUS_Failure_10">
					<EntryList>
						<ParameterRefEntry parameterRef="../PUS_REPORT_CODE">
							<LocationInContainerInBits referenceLocation="containerStart">
								<FixedValue>184</FixedValue>
							</LocationInContainerInBits>
						</ParameterRefEntry>
					</EntryList>
					<BaseContainer containerRef="PUS_Report">
						<RestrictionCriteria>
							<Comparison parameterRef="../PUS_SUBTYPE" value="10" useCalibratedValue="false"/>
						</RestrictionCriteria>
					</BaseContainer>
				</SequenceContainer>
			</ContainerSet>
		</TelemetryMetaData>
	</SpaceSystem>
</SpaceSystem>
